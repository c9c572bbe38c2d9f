/** Sequential quadratic programming. Not exported. */
@NullMarked
package org.cardopt.backend.ojalgo.sqp;

import org.jspecify.annotations.NullMarked;
