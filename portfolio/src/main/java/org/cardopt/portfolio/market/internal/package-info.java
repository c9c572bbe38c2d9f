/** Matrix kernels and name look-up behind the market types. Not part of the API. */
@NullMarked
package org.cardopt.portfolio.market.internal;

import org.jspecify.annotations.NullMarked;
