/** Reads market data and limits from files as people have them, and writes generated data. */
@NullMarked
package org.cardopt.portfolio.io;

import org.jspecify.annotations.NullMarked;
