/** Measures speed as a ratio to a peer in the same run, and quality against reference values. */
@NullMarked
package org.cardopt.benchmarks;

import org.jspecify.annotations.NullMarked;
