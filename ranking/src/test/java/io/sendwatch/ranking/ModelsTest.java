package io.sendwatch.ranking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "oracle | k       | 1     | 'oracle' is not a model; use one of sendwatch, prior, lam",
        "lam    | kay     | 1     | lam has no parameter 'kay'; it has k, sigma",
        "lam    | k       | 0     | k: '0' is not a whole number from 1 to 1000",
        "lam    | sigma   | NaN   | sigma: 'NaN' is not a number",
        "lam    | weights | 1,2   | weights takes 7 numbers, not 2",
        "lam    | senders | some  | senders is hosted or all, not 'some'",
        "shao   | features | size | features: 'size' is not a feature"
      })
  void aWrongChoiceIsToldWhatIsRight(String model, String name, String value, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Models.choose(model, Map.of(name, value)))
        .withMessageContaining(message);
  }

  @Test
  void thePapersParametersAreTheDefaults() {
    assertThat(Models.choose("lam").settings())
        .contains("k=3", "weights=1,1,1,1,1,10,15", "labels=120");
    assertThat(Models.choose("erdos").settings()).contains("trees=10", "group=3", "window=1");
    assertThat(Models.choose("shao", Map.of("cost", "2")).settings())
        .contains("gamma=0.1", "cost=2", "select=6");
  }

  @ParameterizedTest
  @ValueSource(strings = {"lam", "erdos", "mailnet", "shao", "shao-logistic"})
  void tooFewLabelsSaysHowManyItTakes(String model) {
    Site site = new Site().add("s", Tagged.ALL, Map.of()).add("a", Tagged.NONE, Map.of());
    assertThatThrownBy(() -> site.scores(model, Map.of()))
        .isInstanceOf(TooFewLabels.class)
        .hasMessageContainingAll("needs at least 3", "spammers", "there is 1");
  }

  @Test
  void anAccountAtARateLimitScoresAHalf() {
    Site site = new Site().add("a", Tagged.NONE, Map.of("out_count", 500, "peak_hour_count", 25));
    assertThat(site.scores("volume", Map.of())).containsEntry("a", 0.5);
    assertThat(site.scores("peak", Map.of("limit", "75"))).containsEntry("a", 0.25);
  }
}
