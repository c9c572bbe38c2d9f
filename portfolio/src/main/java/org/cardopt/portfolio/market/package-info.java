/** Series of returns, and the means and covariances estimated from them. */
@NullMarked
package org.cardopt.portfolio.market;

import org.jspecify.annotations.NullMarked;
