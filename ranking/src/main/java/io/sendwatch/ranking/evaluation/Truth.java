package io.sendwatch.ranking.evaluation;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.ranking.Label;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What became known of accounts in the end. Only the measuring sees it, never a model.
 *
 * @param firstTagged the first day on which the filter tagged each hosted account
 * @param horizon how many days after a ranking a first tag or a label still counts for it
 * @param attacks the accounts that really spammed on each day, where a simulation or an incident
 *     record says so; else null
 */
public record Truth(
    Map<Address, LocalDate> firstTagged,
    Map<Address, List<Label>> labels,
    int horizon,
    @Nullable Map<LocalDate, Set<Address>> attacks) {

  /** Cohen et al. had 22 days of logs after the last one that they ranked. */
  public static final int USUAL_HORIZON = 22;

  /** An account that is first tagged later than this was more likely still in its owner's hands. */
  private static final int FILTER_LAG = 3;

  public static Truth of(
      Map<Address, LocalDate> firstTagged,
      List<Label> labels,
      int horizon,
      @Nullable Map<LocalDate, Set<Address>> attacks) {
    return new Truth(
        firstTagged,
        labels.stream().collect(Collectors.groupingBy(Label::account)),
        horizon,
        attacks);
  }

  /** Says in a sentence what counts as spamming. */
  public String describe() {
    return attacks != null
        ? "A spammer is an account that the given list of attacks names for that day."
        : "A spammer is an account that analysts confirmed within "
            + Words.count(horizon, "day")
            + ", or else that the filter first tagged within "
            + Math.min(horizon, FILTER_LAG)
            + ".";
  }

  /** Whether the filter had tagged the account on or before the day. */
  boolean isTagged(Address account, LocalDate day) {
    return !firstTagged.getOrDefault(account, LocalDate.MAX).isAfter(day);
  }

  /** Whether the filter first tagged the account after the day: ErDOS's early detection. */
  boolean isTaggedLater(Address account, LocalDate day) {
    return !isTagged(account, day) && isTagged(account, day.plusDays(horizon));
  }

  /** The number of accounts that the filter first tagged on the day. */
  int newlyTagged(LocalDate day) {
    return Collections.frequency(firstTagged.values(), day);
  }

  /**
   * By the attacks if they are known; else by the analysts' next word; else by a tag soon after.
   */
  boolean spams(Address account, LocalDate day) {
    if (attacks != null) {
      return attacks.getOrDefault(day, Set.of()).contains(account);
    }
    Window ahead = new Window(day.plusDays(horizon), horizon + 1);
    return labels.getOrDefault(account, List.of()).stream()
        .filter(label -> ahead.contains(label.day()) && label.kind() != LabelKind.UNSURE)
        .min(Comparator.comparing(Label::day))
        .map(label -> label.kind().abusive())
        .orElseGet(
            () -> isTaggedLater(account, day) && isTagged(account, day.plusDays(FILTER_LAG)));
  }
}
