package io.sendwatch.core.features;

import java.util.List;
import java.util.Locale;

/**
 * Every feature, defined once. The procedures, the CSV columns, the model's inputs and the account
 * page all follow from this list, and a test holds the manual to it. The keys are public.
 */
public enum Feature {
  OUT_COUNT("Deliveries sent", "One for each recipient of each message.", Measures::outCount),
  IN_COUNT("Deliveries received", "Mail that others sent to the account.", Measures::inCount),
  OUT_DEGREE("Recipients", "Different addresses it mailed.", Measures::outDegree),
  IN_DEGREE("Senders", "Different addresses that mailed it.", Measures::inDegree),
  MEAN_OUT_WEIGHT(
      "Deliveries per recipient",
      "Near 1 when it works through a list, higher in conversations.",
      (m, a) -> m.outCount(a) / m.outDegree(a)),
  RECIPROCITY(
      "Recipients who wrote back",
      "The share of its recipients that also mailed it.",
      (m, a) -> m.meanOverRecipients(a, (sent, received) -> received > 0 ? 1 : 0)),
  INTERACTION_AVERAGE(
      "Replies per delivery",
      "Mail from a recipient over mail to that recipient, averaged over its recipients.",
      (m, a) -> m.meanOverRecipients(a, (sent, received) -> received / sent)),
  CLUSTERING(
      "Contacts who know each other",
      "The share of pairs of its contacts with mail between them.",
      Measures::clustering),
  IOR("Received per sent", "Deliveries received over deliveries sent.", Measures::ior),
  IEBC(
      "Inside and outside imbalance",
      "How far received per sent differs between outside and hosted domains, in doublings.",
      Measures::iebc),
  SO(
      "Its senders' volume",
      "Deliveries sent by those who mail it, averaged by how much each does.",
      (m, a) -> m.meanOverSenders(a, m::outCount)),
  SIOR(
      "Its senders' received per sent",
      "Received per sent of those who mail it, averaged by how much each does.",
      (m, a) -> m.meanOverSenders(a, m::ior)),
  SIEBC(
      "Its senders' imbalance",
      "The inside and outside imbalance of those who mail it, averaged by how much each does.",
      (m, a) -> m.meanOverSenders(a, m::iebc)),
  IP_OUT_DEGREE(
      "Reach of its main IP",
      "Different sender and recipient pairs sent from the IP it used most.",
      Measures::ipOutDegree),
  IP_WEIGHT_RATIO(
      "Share of its main IP",
      "Its part of all deliveries from the IP it used most.",
      Measures::ipWeightRatio),
  INTERVAL_ENTROPY(
      "Irregularity of timing",
      "Entropy of the gaps between its messages; near 0 for a machine's even beat.",
      Measures::intervalEntropy);

  /** In the order of the columns. */
  public static final List<Feature> ALL = List.of(values());

  private final String key = name().toLowerCase(Locale.ROOT);
  private final String title;
  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // Formulas are stateless lambdas.
  private final Formula formula;

  Feature(String title, String description, Formula formula) {
    this.title = title;
    this.description = description;
    this.formula = formula;
  }

  /** Its name in Cypher, CSV and the API. */
  public String key() {
    return key;
  }

  public String title() {
    return title;
  }

  public String description() {
    return description;
  }

  /** Whether its values are whole numbers. */
  public boolean isCount() {
    return switch (this) {
      case OUT_COUNT, IN_COUNT, OUT_DEGREE, IN_DEGREE, IP_OUT_DEGREE -> true;
      default -> false;
    };
  }

  double compute(Measures measures, int account) {
    return formula.apply(measures, account);
  }

  private interface Formula {
    double apply(Measures measures, int account);
  }
}
