package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.Spread;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;

/**
 * What a cluster hands to a store, so that analysts can work on a day that the store could not have
 * ranked. It is a folder with this record as JSON, beside the mail around the top suspects.
 *
 * @param parameters those of the default model that were set
 * @param firstTags when the filter first tagged each hosted account that it did
 * @param features the top suspects', on each day that was computed
 * @param norms how each feature is spread among all hosted senders of the ranked day
 */
public record Handover(
    List<String> domains,
    ZoneId dayZone,
    Map<String, String> parameters,
    Ranking ranking,
    List<Tag> firstTags,
    List<Features> features,
    Map<Feature, Spread> norms) {

  /** Written last, so a folder that has it is whole. */
  public static final String RANKING_FILE = "ranking.json.gz";

  /** A delivery CSV. */
  public static final String MAIL_FILE = "mail.csv.gz";

  public record Tag(Address account, LocalDate day) {}

  /** One account's features on one day, by their keys. */
  public record Features(Address account, LocalDate day, Map<String, Object> values) {}
}
