package org.cardopt.portfolio.io;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * The limits that a file puts on one group of assets. An empty one is no limit.
 *
 * @param minWeight the least total weight
 * @param maxWeight the greatest total weight
 * @param minAssets the fewest assets held
 * @param maxAssets the most assets held
 */
public record GroupLimits(
    OptionalDouble minWeight,
    OptionalDouble maxWeight,
    OptionalInt minAssets,
    OptionalInt maxAssets) {}
