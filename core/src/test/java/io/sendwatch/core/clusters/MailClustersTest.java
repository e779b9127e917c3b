package io.sendwatch.core.clusters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.outbox.TestMail;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MailClustersTest {
  private MailClusters clusters =
      new MailClusters(ClusterParameters.BY_ADDRESS, Cancellation.NEVER);

  @Test
  void ranksThreeMessagesAsWorkedOutByHand() {
    assertThat(mail("s1", Verdict.SPAM, "x", "y")).isEqualTo(new SpamRank(1, 1));
    assertThat(mail("a", Verdict.HAM, "z")).isEqualTo(new SpamRank(0, 0));

    // s2 meets s1 at 2 / sqrt(3 * 2) = 0.82 and joins it: Ps = (1 + 0) / 2.
    // w has only s2, which no cluster has yet, so it is alone: 0.
    // x has s1 and s2, and meets both y and w at 0.71. The older cluster wins: (1/2 + 1) / 2.
    // y then equals x: (1/2 + 1/2) / 2. So Pr = (0 + 3/4 + 1/2) / 3 = 5/12.
    SpamRank rank = mail("s2", Verdict.HAM, "w", "x", "y");

    assertThat(rank).isEqualTo(new SpamRank(0.5, 5 / 12.0));
    assertThat(rank.value()).isCloseTo(11 / 24.0, within(1e-12));
    assertThat(cluster("s2"))
        .isEqualTo(cluster("s1"))
        .isEqualTo(new Cluster(0, 2, OptionalDouble.of(0.5)));
    assertThat(cluster("a")).isEqualTo(new Cluster(1, 1, OptionalDouble.of(0)));
  }

  @Test
  void aSenderLeavesOnceItIsNoMoreThanTauLikeTheOthers() {
    mail("a", Verdict.SPAM, "x");
    mail("b", Verdict.HAM, "x", "y", "z");
    assertThat(cluster("b").size()).as("1 / sqrt(3)").isEqualTo(2);

    mail("b", Verdict.HAM, "w");

    assertThat(cluster("b")).as("1 / sqrt(4)").isEqualTo(new Cluster(1, 1, OptionalDouble.of(0)));
    assertThat(cluster("a")).isEqualTo(new Cluster(0, 1, OptionalDouble.of(1)));
  }

  @Test
  void mailWithoutAVerdictShapesClustersButNotProbabilities() {
    assertThat(mail("quiet", Verdict.NONE, "x").value()).isEqualTo(SpamRank.UNDECIDED);
    assertThat(cluster("quiet").spamProbability()).isEmpty();

    mail("loud", Verdict.SPAM, "x");

    assertThat(mail("quiet", Verdict.NONE, "x")).isEqualTo(new SpamRank(1, 1));
    assertThat(cluster("quiet")).isEqualTo(new Cluster(0, 2, OptionalDouble.of(1)));
  }

  @Test
  void byDomainANewNameInheritsItsDomainsPast() {
    clusters = new MailClusters(ClusterParameters.PAPER, Cancellation.NEVER);
    mail("one@bulk", Verdict.SPAM, "x");

    assertThat(mail("two@bulk", Verdict.HAM, "y").senderProbability()).isEqualTo(0.5);
    assertThat(mail("two@other", Verdict.HAM, "z").senderProbability()).isZero();
  }

  @Test
  void aSenderWithVeryManyContactsIsPlacedAnewAfterOnePercentOfThem() {
    int contacts = ClusterSpace.MANY_CONTACTS + ClusterSpace.CONTACTS_PER_DELIVERY;
    String[] list = IntStream.range(0, contacts).mapToObj(i -> "r" + i).toArray(String[]::new);
    mail("big", Verdict.HAM, list);
    mail("twin", Verdict.HAM, list);
    // One contact short of four times the list, the cosine is just above 0.5. The next makes it
    // 0.5.
    mail(
        "twin",
        Verdict.HAM,
        IntStream.range(1, 3 * contacts).mapToObj(i -> "more" + i).toArray(String[]::new));
    for (int i = 1; i < 4 * contacts / ClusterSpace.CONTACTS_PER_DELIVERY; i++) {
      mail("twin", Verdict.HAM, "last");
    }
    assertThat(cluster("twin").size()).isEqualTo(2);

    mail("twin", Verdict.HAM, "last");

    assertThat(cluster("twin").size()).isEqualTo(1);
  }

  @Test
  void onlyARankBeyondOmegaOverturnsAVerdict() {
    assertThat(
            DoubleStream.of(0.14, 0.15, 0.85, 0.86).mapToObj(p -> new SpamRank(p, p).verdict(0.85)))
        .containsExactly(Verdict.HAM, Verdict.NONE, Verdict.NONE, Verdict.SPAM);
    assertThat(Stream.of(Verdict.values()).filter(v -> new SpamRank(1, 1).overturns(v, 0.85)))
        .containsExactly(Verdict.HAM);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, 0.5, 0.8})
  void equalsThePlainEquationsAlsoAroundANewsletter(double tau) {
    clusters =
        new MailClusters(new ClusterParameters(tau, 0.85, SenderKey.ADDRESS), Cancellation.NEVER);
    NaiveClusters senders = new NaiveClusters(tau);
    NaiveClusters recipients = new NaiveClusters(tau);
    Random random = new Random(1);
    for (int i = 1; i <= 900; i++) {
      boolean newsletter = i % 300 == 0;
      String sender = newsletter ? "news" : "s" + random.nextInt(400);
      List<String> to =
          (newsletter ? IntStream.range(0, 200) : random.ints(1 + random.nextInt(2), 0, 200))
              .mapToObj(n -> "r" + n)
              .distinct()
              .sorted()
              .toList();
      Verdict verdict = List.of(Verdict.NONE, Verdict.HAM, Verdict.SPAM).get(random.nextInt(3));

      SpamRank rank = mail(sender, verdict, to.toArray(String[]::new));

      assertThat(rank.senderProbability())
          .isCloseTo(senders.update(sender, to, verdict), within(1e-9));
      assertThat(rank.recipientProbability())
          .isCloseTo(
              to.stream()
                  .mapToDouble(r -> recipients.update(r, List.of(sender), verdict))
                  .average()
                  .orElseThrow(),
              within(1e-9));
    }
  }

  private SpamRank mail(String sender, Verdict verdict, String... recipients) {
    return clusters.add(new Address(sender), TestMail.to(verdict, recipients));
  }

  private Cluster cluster(String sender) {
    return clusters.clusterOf(new Address(sender)).orElseThrow();
  }
}
