/** Branch and bound on the perspective relaxation; docs/exact.md has the mathematics. */
@NullMarked
package org.cardopt.portfolio.internal.exact;

import org.jspecify.annotations.NullMarked;
