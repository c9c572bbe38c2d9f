/**
 * The portfolio of at most κ assets with the least risk: the problem, its solver and its result.
 */
@NullMarked
package org.cardopt.portfolio;

import org.jspecify.annotations.NullMarked;
