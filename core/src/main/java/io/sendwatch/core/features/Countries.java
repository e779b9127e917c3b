package io.sendwatch.core.features;

import org.jspecify.annotations.Nullable;

/** Where IPs are. */
@FunctionalInterface
public interface Countries {
  Countries UNKNOWN = ip -> null;

  /** The country's ISO code, or null. */
  @Nullable String of(String ip);
}
