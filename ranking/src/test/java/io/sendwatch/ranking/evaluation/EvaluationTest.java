package io.sendwatch.ranking.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.Window;
import io.sendwatch.ranking.Label;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Site;
import io.sendwatch.ranking.Tagged;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static final LocalDate DAY = Site.DAY;

  private final Site site = new Site();

  /**
   * By volume the day's order is known, a, b, c, d, e. known was tagged that day, a and c are
   * tagged later, and e too late to count. So the list of two is a and b, and 2 of 5 turn out
   * spammers.
   */
  @Test
  void matchesACaseWorkedOutByHand() {
    site.add("known", Tagged.ALL, Map.of("out_count", 900));
    Map.of("a", 600, "b", 40, "c", 30, "d", 20, "e", 10)
        .forEach((name, sent) -> site.add(name, Tagged.NONE, Map.of("out_count", sent)));
    Map<Address, LocalDate> firstTagged =
        Map.of(
            Site.account("known"),
            DAY,
            Site.account("a"),
            DAY.plusDays(1),
            Site.account("c"),
            DAY.plusDays(3),
            Site.account("e"),
            DAY.plusDays(6));

    Performance volume =
        evaluate(Models.choose("volume"), Truth.of(firstTagged, List.of(), 5, null));

    assertThat(volume.spammers()).isEqualTo(2);
    assertThat(volume.averagePrecision()).isEqualTo((1 + 2 / 3.0) / 2);
    // Of the 2 x 3 pairs of a spammer and another, only b comes before c.
    assertThat(volume.rocArea()).isEqualTo(5 / 6.0);
    assertThat(volume.precisionAtTop()).isEqualTo(0.5);
    assertThat(volume.earlyTruePositives()).isEqualTo(0.5);
    assertThat(volume.enrichment()).isEqualTo(0.5 / 0.4);
    assertThat(volume.contribution()).isEqualTo(1);
    // known and a are over the limit of 500.
    assertThat(volume.truePositiveRate()).isEqualTo(1);
    assertThat(volume.suspectRate()).isEqualTo(0.2);
    assertThat(volume.charts().precisionByLength())
        .containsExactly(new Curve.Point(1, 1), new Curve.Point(2, 0.5));
  }

  @Test
  void anAnalystsNextWordOutweighsALaterTag() {
    Truth truth =
        Truth.of(
            Map.of(Site.account("a"), DAY.plusDays(1)),
            List.of(
                new Label(Site.account("a"), DAY.plusDays(1), LabelKind.BULK),
                new Label(Site.account("b"), DAY, LabelKind.SPAMMER)),
            5,
            null);
    assertThat(truth.spams(Site.account("a"), DAY)).isFalse();
    assertThat(truth.spams(Site.account("b"), DAY)).isTrue();
    assertThat(truth.spams(Site.account("b"), DAY.plusDays(1))).isFalse();
  }

  @Test
  void aModelSeesNeitherTheDaysOwnLabelsNorAnyLaterDay() {
    site.label("a", DAY.minusDays(1), LabelKind.BULK).label("b", DAY, LabelKind.SPAMMER);
    Morning morning = new Morning(site, DAY);
    assertThat(morning.labels(new Window(DAY, 9)))
        .extracting(Label::account)
        .containsExactly(Site.account("a"));
    assertThatThrownBy(() -> morning.senders(DAY.plusDays(1)))
        .hasMessageContaining("asked for 2026-03-11");
  }

  @Test
  void aModelWithTooFewLabelsIsMeasuredOnNoDayAndSaysWhy() {
    site.add("a", Tagged.NONE, Map.of());
    Performance erdos =
        evaluate(Models.choose("erdos"), Truth.of(Map.of(), List.of(), 5, Map.of()));
    assertThat(erdos.days()).isZero();
    assertThat(erdos.averagePrecision()).isNull();
    assertThat(erdos.note()).contains("needs at least 3");
  }

  @Test
  void equalScoresEarnNothingFromTheirOrder() {
    Curve curve =
        new Curve(
            Stream.of(true, false, false, false)
                .map(spammer -> new Curve.Scored(0.5, spammer))
                .toList());
    assertThat(curve.averagePrecision()).isEqualTo(0.25);
    assertThat(curve.rocArea()).isEqualTo(0.5);
    assertThat(curve.recallAt(0.9)).isCloseTo(0.9, within(1e-12));
  }

  private Performance evaluate(Models.Choice model, Truth truth) {
    return new Evaluation(site, truth, 2, 3)
        .run(List.of(model), new TreeSet<>(Set.of(DAY)), done -> {})
        .get(0);
  }
}
