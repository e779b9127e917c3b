package io.sendwatch.ranking.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Site;
import io.sendwatch.ranking.Tagged;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LamTest {
  /**
   * Only out_count varies: 1, 1, 3, 3, 3, 7, whose mean is 3 and deviation 2. So the senders stand
   * at -1, -1, 0, 0, 0 and 2, and with a weight of 2 at twice that.
   */
  @Test
  void matchesACaseWorkedOutByHand() {
    SortedMap<Address, FeatureValues> senders = new TreeMap<>();
    Map.of("good", 1, "u", 1, "fine", 3, "v", 3, "bad", 3, "w", 7)
        .forEach(
            (name, sent) ->
                senders.put(Site.account(name), FeatureValues.fromMap(Map.of("out_count", sent))));
    List<Sample.Example> labelled =
        Stream.of("good", "fine", "bad")
            .map(
                name ->
                    new Sample.Example(
                        Site.account(name), senders.get(Site.account(name)), name.equals("bad")))
            .toList();
    Lam lam = (Lam) Models.choose("lam", Map.of("weights", "1,2,1,1,1,1,1", "sigma", "2")).model();

    Map<Address, Double> legitimacy = lam.legitimacy(senders, labelled);

    // fine and bad cancel, which leaves good's exp(-d^2 / 8) / 3 at distances of 0, 2 and 6. The
    // largest, u's, is scaled to 1.
    assertThat(legitimacy.get(Site.account("u"))).isCloseTo(1, within(1e-12));
    assertThat(legitimacy.get(Site.account("v"))).isCloseTo(Math.exp(-0.5), within(1e-12));
    assertThat(legitimacy.get(Site.account("w"))).isCloseTo(Math.exp(-4.5), within(1e-12));
    // Without itself, fine has bad at 0 and good at 2.
    assertThat(legitimacy.get(Site.account("fine"))).isCloseTo(Math.exp(-0.5) - 1, within(1e-12));
  }

  @Test
  void aRankingTurnsLegitimacyIntoAScore() {
    Site site =
        new Site()
            .add("spammer", Tagged.ALL, Map.of("out_count", 90))
            .add("twin", Tagged.NONE, Map.of("out_count", 90))
            .add("cleared", Tagged.SOME, Map.of("out_count", 2))
            .add("quiet", Tagged.NONE, Map.of("out_count", 2))
            .label("cleared", Site.DAY, LabelKind.BENIGN);
    assertThat(site.scores("lam", Map.of("k", "1")))
        .containsEntry("twin", 1.0)
        .containsEntry("quiet", 0.0);
  }
}
