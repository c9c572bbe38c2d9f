/** Work on supports: solving one, cleaning its point, and moving to a better one. */
@NullMarked
package org.cardopt.internal.support;

import org.jspecify.annotations.NullMarked;
