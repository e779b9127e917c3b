package io.sendwatch.core.clusters;

import java.util.OptionalDouble;

/**
 * A cluster as it stood when it was asked for.
 *
 * @param id tells it from the other clusters of the same run
 * @param spamProbability the mean share of spam over those members whose mail has had a verdict;
 *     empty if there are none
 */
public record Cluster(int id, int size, OptionalDouble spamProbability) {}
