/** The SPI that engines implement, their discovery, and the wrapper that checks their answers. */
@NullMarked
package org.cardopt.backend;

import org.jspecify.annotations.NullMarked;
