package io.sendwatch.ranking;

import static io.sendwatch.ranking.Profiles.mailed;
import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.features.Feature;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReasonsTest {
  private final float[] contributions = new float[Profile.WIDTH + 1];

  @Test
  void namesWhatRaisedTheScoreStrongestFirstAndEachPointOnce() {
    contribute(Feature.OUT_DEGREE, 0.6f);
    contribute(Feature.RECIPROCITY, 0.6f);
    contribute(Feature.CLUSTERING, 1);
    contribute(Feature.OUT_COUNT, -2);

    assertThat(Reasons.of(mailed(4210, 3, Map.of()), contributions))
        .containsExactly(
            "mailed 4,210 addresses, 3 of which wrote back",
            "none of its 4,210 contacts mailed each other");
  }

  @Test
  void saysWhenTheNumbersAreTheWeeks() {
    contributions[Feature.ALL.size() + Feature.ALL.indexOf(Feature.IOR)] = 1;
    Profile profile = new Profile(mailed(5, 0, Map.of()).day(), mailed(90, 0, Map.of()).day());

    assertThat(Reasons.of(profile, contributions))
        .containsExactly(
            "over 7 days, sent 90 deliveries and received none (91-fold outside/hosted imbalance)");
  }

  @ParameterizedTest
  @CsvSource({"1, only once", "1.01, about once", "2.5, 2.5 times on average"})
  void saysHowOftenEachRecipientWasMailed(double times, String words) {
    contribute(Feature.MEAN_OUT_WEIGHT, 1);

    assertThat(Reasons.of(mailed(300, 0, Map.of("mean_out_weight", times)), contributions))
        .containsExactly("mailed each of its 300 recipients " + words);
  }

  @Test
  void aMissingFeatureIsNoReason() {
    contribute(Feature.IP_OUT_DEGREE, 3);

    assertThat(Reasons.of(mailed(1, 1, Map.of()), contributions))
        .containsExactly("mailed 1 address, which wrote back");
  }

  private void contribute(Feature feature, float logOdds) {
    contributions[Feature.ALL.indexOf(feature)] = logOdds;
  }
}
