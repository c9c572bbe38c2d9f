/** Models with binaries: branch and bound, and the adapters around engines that have their own. */
@NullMarked
package org.cardopt.internal.tree;

import org.jspecify.annotations.NullMarked;
