/** Measures the exact search: what it proves of the reference problems, and what threads gain. */
@NullMarked
package org.cardopt.benchmarks.proofs;

import org.jspecify.annotations.NullMarked;
