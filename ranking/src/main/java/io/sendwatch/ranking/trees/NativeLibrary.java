package io.sendwatch.ranking.trees;

import java.util.List;

/** XGBoost's, which the system's OpenMP has to be there for. */
public final class NativeLibrary {
  private NativeLibrary() {}

  /** Fails, saying what to install, unless it loads. */
  public static void require() {
    Trees.withMatrix(List.of(), matrix -> matrix);
  }
}
