package io.sendwatch.core.features;

/** An account's deliveries in a window: all of them, and those to and from hosted domains. */
public record Volume(long sent, long sentInternal, long received, long receivedInternal) {
  private static final double LOG_2 = Math.log(2);

  /** Received per sent. */
  public double ior() {
    return (double) received / (double) sent;
  }

  /** How far received per sent differs between outside and hosted domains, in doublings. */
  public double iebc() {
    double external = (1.0 + received - receivedInternal) / (1.0 + sent - sentInternal);
    double internal = (1.0 + receivedInternal) / (1.0 + sentInternal);
    return Math.abs(Math.log(external / internal) / LOG_2);
  }
}
