/** Ipopt: one translation of the model, over two thin bindings. Not exported. */
@NullMarked
package org.cardopt.backend.ipopt;

import org.jspecify.annotations.NullMarked;
