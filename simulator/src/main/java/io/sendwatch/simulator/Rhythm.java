package io.sendwatch.simulator;

/** When a spammer's messages of a day go out. */
enum Rhythm {
  /** Seconds apart. */
  RUSH,
  /** Evenly spread over hours. */
  BEAT,
  /** At random times within some hours. */
  RANDOM;

  private static final int HOUR = 3600;
  private static final int DAY = 24 * HOUR;

  /** The second of the day for each message. */
  int[] seconds(int messages, Dice dice) {
    int span =
        Math.min(
            DAY - 1, this == RUSH ? messages * dice.scale(1, 90) : dice.between(2 * HOUR, DAY));
    int start = dice.between(0, DAY - 1 - span);
    double step = span / (double) messages;
    double jitter = dice.chance(0.3) ? 0 : dice.between(0.0, 1.0);
    int[] seconds = new int[messages];
    for (int i = 0; i < messages; i++) {
      double position = this == RANDOM ? dice.between(0.0, messages) : i + dice.between(0, jitter);
      seconds[i] = start + (int) (position * step);
    }
    return seconds;
  }
}
