package io.sendwatch.core.features;

import java.util.Set;

/**
 * An IP that a sender used in a window.
 *
 * @param deliveries the sender's own from it
 * @param allDeliveries everybody's from it
 * @param allPairs the different sender and recipient pairs among those
 * @param usedBefore the scales at which the sender had been in the same place on an earlier day
 */
public record IpUse(
    String ip, int deliveries, long allDeliveries, int allPairs, Set<Place> usedBefore) {}
