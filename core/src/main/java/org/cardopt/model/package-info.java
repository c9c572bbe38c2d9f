/** The engine-neutral model: expressions, constraints, and their derivatives. */
@NullMarked
package org.cardopt.model;

import org.jspecify.annotations.NullMarked;
