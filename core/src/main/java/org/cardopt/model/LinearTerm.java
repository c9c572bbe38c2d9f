package org.cardopt.model;

/**
 * The term {@code coefficient · x[variable]}.
 *
 * @param variable the variable's index
 * @param coefficient its factor
 */
public record LinearTerm(int variable, double coefficient) {}
