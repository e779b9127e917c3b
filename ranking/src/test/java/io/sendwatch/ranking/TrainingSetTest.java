package io.sendwatch.ranking;

import static io.sendwatch.ranking.Profiles.DAY;
import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.LabelKind;
import io.sendwatch.core.features.Feature;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainingSetTest {

  @ParameterizedTest(name = "tags {0}, labels {1}: {2}")
  @CsvSource({
    "..., ..., 000",
    // A spammer's untagged days are left out.
    ".T., ..., -1-",
    "..., .C., -1-",
    // Clearing an account covers the days the analyst saw, and not the next.
    "TTT, .B., 001",
    "TT., C.B, 100",
    ".T., .U., 0-0"
  })
  void aLabelOverridesTheFilter(String tags, String labelled, String expected) {
    Map<Character, LabelKind> kinds =
        Map.of('C', LabelKind.COMPROMISED, 'B', LabelKind.BENIGN, 'U', LabelKind.UNSURE);
    List<AccountDay> history = new ArrayList<>();
    List<Label> labels = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      history.add(
          Profiles.row(
              "a", DAY.plusDays(i), Profiles.mailed(i + 1, 0, Map.of()), tags.charAt(i) == 'T'));
      if (kinds.containsKey(labelled.charAt(i))) {
        labels.add(
            new Label(Profiles.account("a"), DAY.plusDays(i), kinds.get(labelled.charAt(i))));
      }
    }

    char[] targets = "---".toCharArray();
    for (Trees.Example example :
        new TrainingSet(history, labels, rows -> List.of()).examplesOf(account -> true)) {
      targets[(int) example.profile().day().get(Feature.OUT_COUNT) - 1] =
          example.spammer() ? '1' : '0';
    }

    assertThat(new String(targets)).isEqualTo(expected);
  }
}
