package io.sendwatch.simulator;

/** A crowd numbered from its busiest member, whose shares of the mail fall off as a power. */
final class PowerLaw {
  private final long size;
  private final int steepness;
  private final double head;
  private final double firstRoll;

  /**
   * @param steepness the busiest share s of the crowd has about this root of s of the mail
   * @param head the share of the crowd over which the top is flattened, which bounds the hubs
   */
  PowerLaw(long size, int steepness, double head) {
    this.size = size;
    this.steepness = steepness;
    this.head = head;
    firstRoll = rollAt(0);
  }

  long size() {
    return size;
  }

  /** The member for a roll from 0 up to 1. */
  long member(double roll) {
    double base = firstRoll + roll * (1 - firstRoll);
    double power = base;
    for (int i = 1; i < steepness; i++) {
      power *= base;
    }
    return Math.min(size - 1, (long) ((power * (1 + head) - head) * size));
  }

  /** The share of all rolls that give this member. */
  double share(long member) {
    return (rollAt(member + 1) - rollAt(member)) / (1 - firstRoll);
  }

  private double rollAt(long member) {
    return StrictMath.pow((member / (double) size + head) / (1 + head), 1.0 / steepness);
  }
}
