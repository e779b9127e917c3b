package io.sendwatch.ranking.trees;

import io.sendwatch.core.features.Feature;
import org.jspecify.annotations.Nullable;

/** A point that a reason can make. Features that make the same point count together. */
enum Topic {
  AUDIENCE,
  NEW_RECIPIENTS,
  STRANGERS,
  DOMAINS,
  VOLUME,
  CHANGE,
  PACE,
  BATCHES,
  HOURS,
  NEW_ACCOUNT,
  CLUSTERING,
  FAILURES,
  ENVELOPE,
  PLACES,
  LOOKALIKE;

  /** Null for a feature that is only context for others. */
  static @Nullable Topic of(Feature feature) {
    return switch (feature) {
      case OUT_DEGREE, RECIPROCITY, INTERACTION_AVERAGE, ANSWERED_SHARE, MEAN_OUT_WEIGHT ->
          AUDIENCE;
      case NEW_RECIPIENTS, NEW_RECIPIENT_SHARE, NEW_OUTSIDE_RECIPIENTS, NEW_RECIPIENT_MESSAGES ->
          NEW_RECIPIENTS;
      case STRANGER_SHARE, NEW_STRANGERS, SILENT_SHARE -> STRANGERS;
      case OUTSIDE_SHARE, DOMAIN_COUNT, DOMAIN_ENTROPY -> DOMAINS;
      case OUT_COUNT, IN_COUNT, IN_DEGREE, IOR, IEBC, MESSAGE_COUNT -> VOLUME;
      case VOLUME_CHANGE, RECIPIENT_RECORD, MESSAGE_RECORD -> CHANGE;
      case PEAK_HOUR_COUNT, PEAK_HOUR_MESSAGES, MEDIAN_GAP, INTERVAL_ENTROPY -> PACE;
      case BATCHED_COUNT -> BATCHES;
      case ACTIVE_HOURS, UNUSUAL_HOUR_SHARE -> HOURS;
      case ACTIVE_DAYS, IDLE_DAYS, ACCOUNT_AGE -> NEW_ACCOUNT;
      case CLUSTERING -> CLUSTERING;
      case BOUNCED_SHARE, UNKNOWN_SHARE, BLOCKED_SHARE -> FAILURES;
      case BORROWED_SENDER_SHARE -> ENVELOPE;
      case IP_OUT_DEGREE,
          IP_WEIGHT_RATIO,
          IP_COUNT,
          NETWORK_COUNT,
          COUNTRY_COUNT,
          NEW_IP_SHARE,
          NEW_NETWORK_SHARE,
          NEW_COUNTRY_SHARE ->
          PLACES;
      case SPAMMER_SIMILARITY -> LOOKALIKE;
      case SO, SIOR, SIEBC, HISTORY_DAYS -> null;
    };
  }
}
