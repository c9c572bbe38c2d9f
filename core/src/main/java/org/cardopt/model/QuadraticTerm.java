package org.cardopt.model;

/**
 * The term {@code coefficient · x[first] · x[second]}.
 *
 * @param first the smaller index
 * @param second the larger index, or the same one for a square
 * @param coefficient the factor of the product
 */
public record QuadraticTerm(int first, int second, double coefficient) {}
