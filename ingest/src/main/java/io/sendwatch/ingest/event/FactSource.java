package io.sendwatch.ingest.event;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Facts in {@link Fact#IN_ORDER order}. */
public interface FactSource {

  /** The next fact; null after the last. */
  @Nullable Fact next() throws IOException;

  /** The facts of several sources, in one order. */
  static FactSource merge(List<? extends FactSource> sources) throws IOException {
    MergedFacts merged = new MergedFacts();
    for (FactSource source : sources) {
      merged.add(source);
    }
    return merged;
  }
}
