/** Reformulations of the cardinality constraint as models, one a file. Not exported. */
@NullMarked
package org.cardopt.formulation;

import org.jspecify.annotations.NullMarked;
