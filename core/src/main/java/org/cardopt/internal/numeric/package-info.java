/** Small numerical tools that look at a model without an engine. */
@NullMarked
package org.cardopt.internal.numeric;

import org.jspecify.annotations.NullMarked;
