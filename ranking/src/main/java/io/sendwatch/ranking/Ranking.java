package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import java.time.LocalDate;
import java.util.List;

/**
 * A day's senders, most suspect first.
 *
 * @param model {@code prior} or {@code site}
 * @param description says in a sentence what the model learnt from
 */
public record Ranking(LocalDate day, String model, String description, List<Suspect> suspects) {

  /**
   * An account and why it stands where it does.
   *
   * @param score from 0 to 1
   * @param reasons strongest first; never none
   */
  public record Suspect(Address account, double score, List<String> reasons) {}
}
