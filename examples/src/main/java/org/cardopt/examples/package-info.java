/** Short programs to copy. */
@NullMarked
package org.cardopt.examples;

import org.jspecify.annotations.NullMarked;
