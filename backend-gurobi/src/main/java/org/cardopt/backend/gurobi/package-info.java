/** Gurobi, through its official Java interface. Not exported. */
@NullMarked
package org.cardopt.backend.gurobi;

import org.jspecify.annotations.NullMarked;
