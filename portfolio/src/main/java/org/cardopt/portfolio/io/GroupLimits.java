package org.cardopt.portfolio.io;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The limits that a file puts on one group of assets. An empty one is no limit.
 *
 * @param minWeight the least total weight
 * @param maxWeight the greatest total weight
 * @param minCount the fewest assets held
 * @param maxCount the most assets held
 */
public record GroupLimits(
    OptionalDouble minWeight,
    OptionalDouble maxWeight,
    OptionalInt minCount,
    OptionalInt maxCount) {}
