package org.cardopt.portfolio.io;

import java.util.OptionalDouble;

/**
 * The limits that a file puts on one asset's weight. An empty one is no limit.
 *
 * @param minWeight the least weight
 * @param maxWeight the greatest weight
 * @param buyIn the least weight if the asset is held at all
 */
public record AssetBounds(
    OptionalDouble minWeight, OptionalDouble maxWeight, OptionalDouble buyIn) {}
