package io.sendwatch.bench;

/** One paper's experiment. The same corpora give the same figures. */
interface Experiment {

  /** What the command line calls it. */
  String name();

  void run(Corpora corpora, Report report);
}
