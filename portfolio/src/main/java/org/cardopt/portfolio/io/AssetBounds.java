package org.cardopt.portfolio.io;

import java.util.OptionalDouble;

/**
 * The limits that a file puts on one asset's weight. An empty one is no limit.
 *
 * @param min the least weight
 * @param max the greatest weight
 * @param buyIn the least weight if the asset is held at all
 */
public record AssetBounds(OptionalDouble min, OptionalDouble max, OptionalDouble buyIn) {}
