package io.sendwatch.core.clusters;

import io.sendwatch.core.Address;

/**
 * An account whose recipients overlap with another's.
 *
 * @param similarity the cosine of the two: the shared recipients over the root of the product of
 *     each one's number of recipients
 * @param shared the number of recipients that both mailed
 * @param recipients the number that this one mailed
 */
public record SimilarAccount(Address account, double similarity, long shared, long recipients) {}
