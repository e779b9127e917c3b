package io.sendwatch.ingest;

import io.sendwatch.core.Message;
import io.sendwatch.core.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Counts the deliveries that belong to no account, so that none goes missing unmentioned. */
public final class LeftOut implements Serializable {
  private static final long serialVersionUID = 1;

  /** Some forgery is normal. Above this share of hosted mail it is more likely a relay's. */
  private static final double SUSPICIOUS_SHARE = 0.05;

  private static final int MAX_IPS = 10_000;

  private final Map<Attribution.Nobody, Long> deliveries = new EnumMap<>(Attribution.Nobody.class);
  private final Map<String, Integer> unprovenByIp = new HashMap<>();

  /** The three keys with the highest counts. */
  static List<String> commonest(Map<String, Integer> counts) {
    return counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Integer>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(3)
        .map(Map.Entry::getKey)
        .toList();
  }

  public void count(Message message, Attribution.Nobody reason) {
    deliveries.merge(reason, (long) message.deliveries().size(), Long::sum);
    String ip = message.origin().clientIp();
    if (reason == Attribution.Nobody.UNPROVEN && ip != null) {
      countUnproven(ip, message.deliveries().size());
    }
  }

  /** Adds what was counted elsewhere. */
  public void add(LeftOut other) {
    other.deliveries.forEach((reason, count) -> deliveries.merge(reason, count, Long::sum));
    other.unprovenByIp.forEach(this::countUnproven);
  }

  /** A phrase for each reason, such as {@code 2 from the null sender}. */
  public List<String> describe() {
    List<String> phrases = new ArrayList<>();
    deliveries.forEach((reason, count) -> phrases.add(Words.number(count) + " " + phrase(reason)));
    return phrases;
  }

  public Optional<String> adviceOnTrust(TrustedNetworks trusted, long hostedDeliveries) {
    long unproven = deliveries.getOrDefault(Attribution.Nobody.UNPROVEN, 0L);
    if (unproven <= SUSPICIOUS_SHARE * (unproven + hostedDeliveries)) {
      return Optional.empty();
    }
    return Optional.of(
        Words.count(unproven, "delivery", "deliveries")
            + " claimed a hosted sender without a login, most from "
            + String.join(", ", commonest(unprovenByIp))
            + ". If that is your webmail or relay, ingest again with --trusted-networks "
            + String.join(",", trusted.names())
            + ",ITS_ADDRESS.");
  }

  private void countUnproven(String ip, int count) {
    if (unprovenByIp.size() < MAX_IPS || unprovenByIp.containsKey(ip)) {
      unprovenByIp.merge(ip, count, Integer::sum);
    }
  }

  private static String phrase(Attribution.Nobody reason) {
    return switch (reason) {
      case UNPROVEN -> "claiming a hosted sender without a login";
      case NULL_SENDER -> "from the null sender";
      case REFUSED -> "refused before DATA, with no login";
      case UNSEEN -> "of mail that arrived before the log begins";
    };
  }
}
