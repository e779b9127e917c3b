package io.sendwatch.service.policy;

import static io.sendwatch.service.policy.Situation.ENFORCING;
import static io.sendwatch.service.policy.Situation.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.LabelKind;
import java.time.Duration;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SnapshotTest {
  private final Situation site = new Situation();

  @ParameterizedTest
  @CsvSource({
    "0.901, HOLD, 0",
    "0.9, THROTTLE, 10",
    "0.8, THROTTLE, 32",
    "0.7, THROTTLE, 100",
    "0.6, THROTTLE, 316",
    "0.5, PASS, 0",
    "0.001, PASS, 0"
  })
  void theAllowanceFallsExponentiallyBetweenTheThresholds(
      double score, Treatment treatment, int allowance) {
    Assessment ann = site.scored("ann", score).under(ENFORCING).assess(Situation.account("ann"));

    assertThat(ann.treatment()).isEqualTo(treatment);
    assertThat(ann.allowance()).isEqualTo(allowance);
  }

  @Test
  void aScoreOutlastsMidnightAndThenExpires() {
    site.scored("ann", 0.99, 1).scored("ann", 0.02).scored("bob", 0.99, 2);

    assertThat(outcomes(ENFORCING, "ann", "bob")).containsExactly("HOLD SCORE", "PASS UNSCORED");
  }

  @Test
  void analystsWinOverTheModel() {
    site.scored("low", 0.01).labelled("low", LabelKind.COMPROMISED, false);
    site.scored("bulk", 0.99).labelled("bulk", LabelKind.BULK, false);
    site.scored("lapsed", 0.99).labelled("lapsed", LabelKind.BENIGN, true);
    site.scored("unsure", 0.99).labelled("unsure", LabelKind.UNSURE, false);

    assertThat(outcomes(ENFORCING, "low", "bulk", "lapsed", "unsure"))
        .containsExactly("HOLD CONFIRMED", "PASS CLEARED", "HOLD SCORE", "HOLD SCORE");
  }

  @Test
  void aReleaseOverridesOnlyWhatCameBeforeIt() {
    site.scored("cleaned", 0.99).labelled("cleaned", LabelKind.COMPROMISED, false);
    site.released("cleaned", NOON.plusSeconds(1));
    site.labelled("confirmed", LabelKind.SPAMMER, false)
        .released("confirmed", NOON.minusSeconds(1));
    site.scored("relapsed", 0.99, 1).scored("relapsed", 0.7);
    site.released("relapsed", NOON.minus(Duration.ofDays(1)));

    assertThat(outcomes(ENFORCING, "cleaned", "confirmed", "relapsed"))
        .containsExactly("PASS RELEASED", "HOLD CONFIRMED", "THROTTLE SCORE");
  }

  @Test
  void anExemptionShieldsFromScoresButNotFromAnalysts() {
    site.scored("news", 0.99).exempt("news@example.com");
    site.scored("a@lists.example.com", 0.99).exempt("@lists.example.com");
    site.labelled("b@lists.example.com", LabelKind.COMPROMISED, false);

    assertThat(outcomes(ENFORCING, "news", "a@lists.example.com", "b@lists.example.com"))
        .containsExactly("PASS EXEMPT", "PASS EXEMPT", "HOLD CONFIRMED");
  }

  @Test
  void aModelThatSuspectsEverybodyRestrictsOnlyUpToTheCap() {
    IntStream.range(0, 100).forEach(i -> site.scored("u" + i, 0.99 - i / 1000.0));
    site.exempt("u0@example.com").labelled("u1", LabelKind.SPAMMER, false);
    Rules rules = Situation.enforcing(Treatment.DEFER, 0.07);

    assertThat(site.under(rules).listed().map(each -> each.account().replace("@example.com", "")))
        .containsExactly("u1", "u2", "u3", "u4", "u5", "u6", "u7", "u8");
    assertThat(outcomes(rules, "u8", "u9")).containsExactly("DEFER SCORE", "PASS CAPPED");
    assertThat(site.under(rules).capped()).isEqualTo(91);
    assertThat(outcomes(Situation.enforcing(Treatment.DEFER, 0), "u1", "u2"))
        .containsExactly("DEFER CONFIRMED", "PASS CAPPED");
  }

  @Test
  void trustTakesASteadyPastALowScoreNowAndNoDoubt() {
    site.steady("old").scored("old", 0.001).scored("new", 0.001);
    site.steady("rising").scored("rising", 0.05).steady("silent");
    site.steady("doubted").scored("doubted", 0.001).labelled("doubted", LabelKind.UNSURE, false);

    assertThat(outcomes(ENFORCING, "old", "new", "rising", "silent", "doubted"))
        .containsExactly("TRUST SCORE", "PASS SCORE", "PASS SCORE", "PASS UNSCORED", "PASS SCORE");
  }

  private Stream<String> outcomes(Rules rules, String... names) {
    return Stream.of(names)
        .map(Situation::account)
        .map(site.under(rules)::assess)
        .map(each -> each.treatment() + " " + each.basis());
  }
}
