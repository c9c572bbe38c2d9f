/** What the portfolio searches share. Not exported. */
@NullMarked
package org.cardopt.portfolio.internal;

import org.jspecify.annotations.NullMarked;
