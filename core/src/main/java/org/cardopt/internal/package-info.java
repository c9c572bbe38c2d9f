/** Helpers of the core. Not exported. */
@NullMarked
package org.cardopt.internal;

import org.jspecify.annotations.NullMarked;
