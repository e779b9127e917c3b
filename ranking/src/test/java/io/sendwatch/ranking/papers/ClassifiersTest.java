package io.sendwatch.ranking.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.core.LabelKind;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.ranking.Site;
import io.sendwatch.ranking.Tagged;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** ErDOS, MailNET and Shao et al. on two groups of senders that lie well apart. */
class ClassifiersTest {
  private final Site site = new Site();

  @BeforeEach
  void addSenders() {
    for (int i = 0; i < 6; i++) {
      site.add("tagged" + i, i < 4 ? Tagged.ALL : Tagged.SOME, spammer(i));
    }
    for (int i = 0; i < 40; i++) {
      site.add(
          "user" + i,
          Tagged.NONE,
          Map.of(
              "out_count",
              2 + i % 5,
              "out_degree",
              2 + i % 3,
              "in_degree",
              3,
              "ior",
              1 + i % 4,
              "iebc",
              0.1 * (i % 7)));
    }
    // Unsure keeps it out of every sample.
    site.add("missed", Tagged.NONE, spammer(3)).label("missed", Site.DAY, LabelKind.UNSURE);
  }

  @Test
  void erdosLearnsFromSixAndSixAndRanksTheOtherThirtyFive() {
    Map<String, Double> scores = site.scores("erdos", Map.of());
    assertThat(scores)
        .hasSize(47 - 12)
        .doesNotContainKey("tagged0")
        .isEqualTo(site.scores("erdos", Map.of()));
    assertThat(scores.keySet()).first().isEqualTo("missed");
    assertThat(scores.remove("missed")).isGreaterThan(0.5);
    assertThat(scores.values()).allMatch(score -> score < 0.5);
  }

  @Test
  void mailNetLearnsOnlyFromPureAccounts() {
    assertThat(Models.choose("mailnet").model().rank(Site.DAY, site).training().spammers())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mailnet", "shao", "shao-logistic"})
  void theSpammersAndNobodyElseComeAboveAHalf(String model) {
    assertThat(site.scores(model, Map.of()))
        .hasSize(47)
        .allSatisfy(
            (name, score) -> assertThat(score > 0.5).as(name).isEqualTo(!name.startsWith("user")));
  }

  @Test
  void aHeldOutAccountIsScoredAndNotLearntFrom() {
    Ranking ranking =
        Models.choose("erdos").model().rank(Site.DAY, site, Site.account("tagged0")::equals);
    assertThat(ranking.training().spammers()).isEqualTo(5);
    assertThat(ranking.suspects())
        .extracting(Ranking.Suspect::account)
        .contains(Site.account("tagged0"));
  }

  /** On the logarithmic scale the classes are at 1 and 3, and at 6 and 10: (8 - 2)^2 / (1 + 4). */
  @Test
  void fishersCriterionMatchesACaseWorkedOutByHand() {
    List<Sample.Example> examples =
        Stream.of(1, 3, 6, 10)
            .map(at -> example(Map.of("out_degree", Math.expm1(at), "in_degree", at % 3), at > 5))
            .toList();
    assertThat(Shao.fisher(Feature.OUT_DEGREE, examples)).isCloseTo(7.2, within(1e-9));
    assertThat(Shao.fisher(Feature.IP_OUT_DEGREE, examples)).isZero();
    Shao shao = (Shao) Models.choose("shao-logistic", Map.of("select", "1")).model();
    assertThat(shao.train(examples).features())
        .containsExactly(Feature.OUT_DEGREE, Feature.INTERVAL_ENTROPY);
  }

  /**
   * Two points, scaled to -1 and 1, with gamma 1/4: their kernel is 1/e. The hard margin would give
   * each 1 / (1 - 1/e), which the cost caps at 1, so the spammer lies 1 - 1/e from the boundary.
   */
  @Test
  void theSvmMatchesACaseWorkedOutByHand() {
    List<Sample.Example> two =
        List.of(example(Map.of("ior", 9), false), example(Map.of("ior", 0), true));
    Classifier svm = new Svm(0.25, 1).train(two, Scaler.logarithmic(List.of(Feature.IOR), two));
    assertThat(svm.score(two.get(1).features()))
        .isCloseTo(1 / (1 + Math.exp(Math.exp(-1) - 1)), within(1e-6));
  }

  @Test
  void theGridSearchNarrowsAKernelThatIsTooWideForStripes() {
    List<Sample.Example> stripes =
        IntStream.range(0, 60)
            .mapToObj(i -> example(Map.of("ior", Math.expm1(i / 10.0)), i / 15 % 2 == 0))
            .toList();
    assertThat(
            new Svm(0.3, 1.3)
                .search(stripes, Scaler.logarithmic(List.of(Feature.IOR), stripes))
                .gamma())
        .isGreaterThan(0.3);
  }

  private static Map<String, Object> spammer(int i) {
    return Map.of(
        "out_count",
        200 + 10 * i,
        "out_degree",
        190 + 10 * i,
        "in_degree",
        0,
        "ior",
        0,
        "iebc",
        7 + 0.1 * i);
  }

  private static Sample.Example example(Map<String, ?> features, boolean spammer) {
    return new Sample.Example(Site.account("a"), FeatureValues.fromMap(features), spammer);
  }
}
