/** Methods that solve a cardinality-constrained problem on a backend. */
@NullMarked
package org.cardopt.method;

import org.jspecify.annotations.NullMarked;
