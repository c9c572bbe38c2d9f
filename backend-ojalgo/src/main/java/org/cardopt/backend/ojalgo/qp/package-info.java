/** The quadratic subproblems and the ways to solve them. Not exported. */
@NullMarked
package org.cardopt.backend.ojalgo.qp;

import org.jspecify.annotations.NullMarked;
