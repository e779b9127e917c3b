package io.sendwatch.ranking.trees;

import io.sendwatch.core.Words;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says each topic in words, with one account's own numbers. */
record Sentences(FeatureValues values) {
  /** Gaps this alike, in nats, over enough messages to tell, are a machine's. */
  private static final double EVEN_BEAT = 0.8;

  private static final int MESSAGES_TO_TELL = 8;

  /** Null if the account's numbers hold nothing to say, as when the log lacks them. */
  @Nullable String on(Topic topic) {
    return switch (topic) {
      case AUDIENCE -> audience();
      case NEW_RECIPIENTS -> newRecipients();
      case STRANGERS -> strangers();
      case DOMAINS -> domains();
      case VOLUME ->
          "sent "
              + deliveries(count(Feature.OUT_COUNT))
              + " in "
              + Words.count(count(Feature.MESSAGE_COUNT), "message")
              + " and received "
              + orNone(count(Feature.IN_COUNT));
      case CHANGE -> change();
      case PACE -> pace();
      case BATCHES ->
          3 * count(Feature.BATCHED_COUNT) < count(Feature.OUT_COUNT)
              ? null
              : "cut its recipients into batches of one size";
      case HOURS -> hours();
      case NEW_ACCOUNT -> novelty();
      case CLUSTERING -> clustering();
      case FAILURES -> failures();
      case ENVELOPE -> share(Feature.BORROWED_SENDER_SHARE, " of its mail named another sender");
      case PLACES -> places();
      case LOOKALIKE ->
          values.get(Feature.SPAMMER_SIMILARITY) < 0.1
              ? null
              : "its recipients match a known spammer's by " + percent(Feature.SPAMMER_SIMILARITY);
    };
  }

  String audience() {
    long mailed = count(Feature.OUT_DEGREE);
    long answered = ofRecipients(Feature.ANSWERED_SHARE);
    return mailed == 1
        ? "mailed 1 address, which "
            + (answered == 0 ? "has not written to it" : "has written to it")
        : "mailed "
            + Words.number(mailed)
            + " addresses, "
            + orNone(answered)
            + " of which "
            + (answered > 1 ? "have" : "has")
            + " written to it";
  }

  private @Nullable String newRecipients() {
    long unfamiliar = count(Feature.NEW_RECIPIENTS);
    return unfamiliar == 0
        ? null
        : someRecipients(unfamiliar) + (unfamiliar == 1 ? " is" : " are") + " new to it";
  }

  private @Nullable String strangers() {
    long strangers = ofRecipients(Feature.STRANGER_SHARE);
    return strangers == 0 ? null : "nobody else here knows " + someRecipients(strangers);
  }

  private @Nullable String domains() {
    long outside = ofRecipients(Feature.OUTSIDE_SHARE);
    long domains = count(Feature.DOMAIN_COUNT);
    return outside == 0
        ? null
        : "mailed "
            + Words.count(outside, "outside address", "outside addresses")
            + (domains > 2 ? ", and " + Words.number(domains) + " domains in all" : "");
  }

  private @Nullable String change() {
    double times = values.get(Feature.VOLUME_CHANGE);
    if (count(Feature.ACTIVE_DAYS) == 0 || times < 2) {
      return null;
    }
    long usual = Math.round(values.get(Feature.OUT_COUNT) / times) - 1;
    return "sent "
        + deliveries(count(Feature.OUT_COUNT))
        + ", against "
        + Words.number(usual)
        + " on its usual day";
  }

  private @Nullable String pace() {
    long peak = count(Feature.PEAK_HOUR_MESSAGES);
    if (count(Feature.MESSAGE_COUNT) >= MESSAGES_TO_TELL
        && values.get(Feature.INTERVAL_ENTROPY) < EVEN_BEAT) {
      return "sent at an even beat, " + gap(count(Feature.MEDIAN_GAP)) + " apart";
    }
    long deliveries = count(Feature.PEAK_HOUR_COUNT);
    return deliveries < 2
        ? null
        : "sent "
            + (peak >= MESSAGES_TO_TELL ? Words.count(peak, "message") : deliveries(deliveries))
            + " within an hour";
  }

  private @Nullable String hours() {
    if (values.get(Feature.UNUSUAL_HOUR_SHARE) >= 0.25) {
      return share(
          Feature.UNUSUAL_HOUR_SHARE, " of its messages went at hours when it is usually still");
    }
    long hours = count(Feature.ACTIVE_HOURS);
    return hours < 4 ? null : "sent in " + hours + " different hours";
  }

  private @Nullable String novelty() {
    long history = count(Feature.HISTORY_DAYS);
    long active = count(Feature.ACTIVE_DAYS);
    if (history == 0 || 2 * active > history) {
      return null;
    }
    String period = " the " + (history == 1 ? "day" : history + " days") + " before";
    if (active > 0) {
      return "had sent on only " + active + " of" + period;
    }
    return (count(Feature.ACCOUNT_AGE) == 0 ? "was not seen at all in" : "had sent nothing in")
        + period;
  }

  private @Nullable String clustering() {
    long contacts =
        count(Feature.OUT_DEGREE) + count(Feature.IN_DEGREE) - ofRecipients(Feature.RECIPROCITY);
    if (contacts < 3) {
      return null;
    }
    String among = "its " + Words.number(contacts) + " contacts mailed each other";
    return values.get(Feature.CLUSTERING) > 0
        ? percent(Feature.CLUSTERING) + " of the pairs among " + among
        : "none of " + among;
  }

  private @Nullable String failures() {
    List<String> parts =
        Stream.of(
                share(Feature.UNKNOWN_SHARE, " went to unknown recipients"),
                share(Feature.BLOCKED_SHARE, " was blocked elsewhere as spam"))
            .filter(Objects::nonNull)
            .toList();
    return parts.isEmpty()
        ? share(Feature.BOUNCED_SHARE, " of its mail bounced")
        : "of its mail, " + String.join(" and ", parts);
  }

  private @Nullable String places() {
    long ips = count(Feature.IP_COUNT);
    long countries = count(Feature.COUNTRY_COUNT);
    String from =
        "sent from "
            + Words.count(ips, "IP")
            + (countries > 1 ? " in " + countries + " countries" : "");
    if (values.get(Feature.NEW_COUNTRY_SHARE) > 0) {
      return from + ", " + share(Feature.NEW_COUNTRY_SHARE, " of it from a country new to it");
    }
    if (values.get(Feature.NEW_NETWORK_SHARE) > 0) {
      return from + ", " + share(Feature.NEW_NETWORK_SHARE, " of it from a network new to it");
    }
    return ips > 2 ? from : null;
  }

  private String someRecipients(long some) {
    long all = count(Feature.OUT_DEGREE);
    return all == 1
        ? "its 1 recipient"
        : (some == all ? "all" : Words.number(some) + " of")
            + " its "
            + Words.number(all)
            + " recipients";
  }

  private @Nullable String share(Feature feature, String rest) {
    return values.get(feature) > 0 ? percent(feature) + rest : null;
  }

  private String percent(Feature feature) {
    return values.get(feature) < 0.01 ? "under 1%" : (int) (values.get(feature) * 100 + 1e-9) + "%";
  }

  /** A missing value rounds to 0, of which nothing is said. */
  private long count(Feature feature) {
    return Math.round(values.get(feature));
  }

  private long ofRecipients(Feature share) {
    return Math.round(values.get(share) * values.get(Feature.OUT_DEGREE));
  }

  private static String gap(long seconds) {
    return seconds == 0
        ? "under a second"
        : seconds < 120 ? Words.count(seconds, "second") : Words.count(seconds / 60, "minute");
  }

  private static String deliveries(long count) {
    return Words.count(count, "delivery", "deliveries");
  }

  private static String orNone(long count) {
    return count == 0 ? "none" : Words.number(count);
  }
}
