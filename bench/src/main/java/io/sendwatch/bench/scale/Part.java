package io.sendwatch.bench.scale;

import java.io.IOException;

/** Measures that can be asked for on their own. */
interface Part {
  void measure(Results results) throws IOException, InterruptedException;
}
