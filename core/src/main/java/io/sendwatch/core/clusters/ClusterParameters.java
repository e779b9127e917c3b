package io.sendwatch.core.clusters;

/**
 * How mail is clustered and judged. The numbers go by the paper's names.
 *
 * @param tau the similarity that must be exceeded to join a cluster
 * @param omega a spam rank above this means spam, and one below {@code 1 - omega} ham
 */
public record ClusterParameters(double tau, double omega, SenderKey by) {
  public static final ClusterParameters PAPER = new ClusterParameters(0.5, 0.85, SenderKey.DOMAIN);

  /** For telling hosted accounts apart, which share a few domains. */
  public static final ClusterParameters BY_ADDRESS = PAPER.withBy(SenderKey.ADDRESS);

  /** A week holds every weekday's habits, and is about as long as the paper's log. */
  public static final int USUAL_DAYS = 7;

  public ClusterParameters {
    if (!(tau >= 0 && tau <= 1)) {
      throw new IllegalArgumentException("tau must be from 0 to 1, not " + tau);
    }
    if (!(omega >= 0.5 && omega <= 1)) {
      throw new IllegalArgumentException("omega must be from 0.5 to 1, not " + omega);
    }
  }

  public ClusterParameters withBy(SenderKey by) {
    return new ClusterParameters(tau, omega, by);
  }
}
