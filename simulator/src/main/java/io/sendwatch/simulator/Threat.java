package io.sendwatch.simulator;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The attacks on a site, and the content filter that stands against them.
 *
 * @param campaignsPerDay how many begin on an average day; one may take several accounts and days
 * @param filter null for a site without one
 */
public record Threat(double campaignsPerDay, Set<Attack.Kind> kinds, @Nullable Filter filter) {
  /**
   * A filter that misses and errs.
   *
   * @param catches the share of campaigns that it recognises, at once or after a day or two
   * @param misfires the share of legitimate messages that it tags
   */
  public record Filter(double catches, double misfires) {
    public static final Filter USUAL = new Filter(0.6, 0.0002);

    public Filter {
      if (!(catches >= 0 && catches <= 1 && misfires >= 0 && misfires <= 1)) {
        throw new IllegalArgumentException("a filter's shares are from 0 to 1");
      }
    }
  }

  public Threat {
    if (!(campaignsPerDay >= 0) || kinds.isEmpty()) {
      throw new IllegalArgumentException("a threat needs a kind of attack, and no negative rate");
    }
    kinds = Collections.unmodifiableSet(EnumSet.copyOf(kinds));
  }

  /** Every kind of attack, against the usual filter. */
  public static Threat of(double campaignsPerDay) {
    return new Threat(campaignsPerDay, EnumSet.allOf(Attack.Kind.class), Filter.USUAL);
  }
}
