/** Questions that take many solves: the {@link Frontier} and the {@link Backtest}. */
@NullMarked
package org.cardopt.portfolio.analysis;

import org.jspecify.annotations.NullMarked;
