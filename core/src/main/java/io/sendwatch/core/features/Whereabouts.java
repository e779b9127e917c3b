package io.sendwatch.core.features;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where one account sent from.
 *
 * @param uses in any order
 * @param hadIps whether any of its mail on earlier days came with an IP
 */
public record Whereabouts(List<IpUse> uses, boolean hadIps, Countries countries) {

  double mainIpPairs() {
    IpUse main = main();
    return main == null ? Double.NaN : main.allPairs();
  }

  double mainIpShare() {
    IpUse main = main();
    return main == null ? Double.NaN : main.deliveries() / (double) main.allDeliveries();
  }

  /** How many different places it sent from; missing if none is known. */
  double count(Place place) {
    Set<String> names = new HashSet<>();
    for (IpUse use : uses) {
      String name = place.of(use.ip(), countries);
      if (name != null) {
        names.add(name);
      }
    }
    return names.isEmpty() ? Double.NaN : names.size();
  }

  /** The share of its deliveries with a known place that came from places new to it. */
  double newShare(Place place) {
    if (!hadIps) {
      return Double.NaN;
    }
    double all = 0;
    double unused = 0;
    for (IpUse use : uses) {
      if (place.of(use.ip(), countries) != null) {
        all += use.deliveries();
        unused += use.usedBefore().contains(place) ? 0 : use.deliveries();
      }
    }
    return unused / all;
  }

  /** The IP with most of its deliveries, on a tie the first as text. */
  private @Nullable IpUse main() {
    IpUse best = null;
    for (IpUse use : uses) {
      if (best == null
          || use.deliveries() > best.deliveries()
          || (use.deliveries() == best.deliveries() && use.ip().compareTo(best.ip()) < 0)) {
        best = use;
      }
    }
    return best;
  }
}
