package io.sendwatch.bench.scale;

/** Runs from when it is made. */
final class Stopwatch {
  private final long start = System.nanoTime();

  static double time(Runnable work) {
    Stopwatch watch = new Stopwatch();
    work.run();
    return watch.seconds();
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }
}
