package io.sendwatch.bench.scale;

import java.util.Arrays;

/**
 * What a stage took. Zero stands for not measured.
 *
 * @param rss the peak resident set, in bytes
 * @param heap the most bytes that a collection left on the heap
 * @param disk the peak size of the data directory, in bytes
 */
record Usage(double seconds, double cpuSeconds, long rss, long heap, long disk) {
  static Usage of(double seconds) {
    return new Usage(seconds, 0, 0, 0, 0);
  }

  /** Of stages that ran one after the other. */
  static Usage together(Usage... stages) {
    return Arrays.stream(stages).reduce(of(0), Usage::then);
  }

  /** The same memory and disk, for a part of a process's time. */
  Usage during(double part) {
    return new Usage(part, 0, rss, heap, disk);
  }

  private Usage then(Usage next) {
    return new Usage(
        seconds + next.seconds,
        cpuSeconds + next.cpuSeconds,
        Math.max(rss, next.rss),
        Math.max(heap, next.heap),
        Math.max(disk, next.disk));
  }
}
