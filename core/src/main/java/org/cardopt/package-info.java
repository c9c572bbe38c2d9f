/** The problem with a limit on the number of non-zero variables, and what solving it gives. */
@NullMarked
package org.cardopt;

import org.jspecify.annotations.NullMarked;
