/** The limits as the user stated them, and their compiled form. Not exported. */
@NullMarked
package org.cardopt.portfolio.internal.limits;

import org.jspecify.annotations.NullMarked;
