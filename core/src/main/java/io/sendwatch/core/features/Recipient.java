package io.sendwatch.core.features;

/**
 * An address that a sender mailed in a window, as that sender sees it.
 *
 * @param sent deliveries to it
 * @param received deliveries back from it
 * @param domain a number that the sender's recipients share if they share a domain
 * @param internal whether that domain is hosted
 * @param mailedBefore whether the sender mailed it on an earlier day
 * @param heardFrom whether it wrote to the sender, in the window or before
 * @param silent whether it has written to nobody, in the window or before
 * @param knownToOthers whether anybody but the sender mailed it on an earlier day
 */
public record Recipient(
    int sent,
    int received,
    int domain,
    boolean internal,
    boolean mailedBefore,
    boolean heardFrom,
    boolean silent,
    boolean knownToOthers) {

  public boolean isNew() {
    return !mailedBefore && !heardFrom;
  }

  boolean isStranger() {
    return silent && !knownToOthers;
  }
}
