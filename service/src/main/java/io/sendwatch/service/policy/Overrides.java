package io.sendwatch.service.policy;

import io.sendwatch.core.Address;
import io.sendwatch.service.store.Labels;
import io.sendwatch.service.store.Releases;
import io.sendwatch.service.store.Standing;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The analysts' side of a {@link Snapshot}. It is small, so it can be read after every change.
 *
 * @param labels those in force today
 * @param exempt addresses, and domains with {@code @} in front
 */
public record Overrides(
    Map<Address, Standing> labels, Map<Address, Releases.Release> releases, Set<String> exempt) {

  public static final Overrides NONE = new Overrides(Map.of(), Map.of(), Set.of());

  /** The label that confirms an account, unless it was released afterwards. */
  Labels.@Nullable Entry confirmation(Address account) {
    Standing standing = labels.get(account);
    if (standing == null || !standing.label().kind().abusive()) {
      return null;
    }
    Releases.Release release = releases.get(account);
    return release == null || standing.label().at().isAfter(release.at()) ? standing.label() : null;
  }

  boolean clears(Address account) {
    Standing standing = labels.get(account);
    return standing != null && !standing.lapsed() && standing.label().kind().legitimate();
  }

  boolean exempts(Address account) {
    return exempt.contains(account.id()) || exempt.contains("@" + account.domain());
  }
}
