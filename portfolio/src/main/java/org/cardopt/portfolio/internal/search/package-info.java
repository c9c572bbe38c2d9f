/** The swap search, the plain tree search, and the dense convex solver under both. Not exported. */
@NullMarked
package org.cardopt.portfolio.internal.search;

import org.jspecify.annotations.NullMarked;
