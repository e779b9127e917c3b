package io.sendwatch.ranking;

import static io.sendwatch.ranking.Profiles.DAY;
import static io.sendwatch.ranking.Profiles.account;
import static io.sendwatch.ranking.Profiles.mailed;
import static io.sendwatch.ranking.Profiles.row;
import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.LabelKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class RankerTest {
  private static final Ranker RANKER = new Ranker();

  /** Ordinary to the prior. Only this site's examples can show that it is a spammer's mark. */
  private static final Profile ODD = mailed(3, 1, Map.of("so", 900));

  @AfterAll
  static void close() {
    RANKER.close();
  }

  @Test
  void withNothingTaggedThePriorFindsTheSpammerAndSaysWhy() {
    List<AccountDay> history = new ArrayList<>(Profiles.ordinary(50));
    history.add(row("hijacked", DAY, mailed(412, 0, Map.of()), false));

    Ranking ranking = RANKER.rank(DAY, history, List.of());

    assertThat(ranking.model()).isEqualTo("prior");
    assertThat(ranking.description())
        .contains("simulated attacks only", "0 tagged or labelled spammers");
    assertThat(ranking.suspects()).hasSize(51).allMatch(suspect -> !suspect.reasons().isEmpty());
    assertThat(ranking.suspects().get(0).account()).isEqualTo(account("hijacked"));
    assertThat(ranking.suspects().get(0).score()).isBetween(0.5, 1.0);
    assertThat(ranking.suspects().get(0).reasons())
        .contains("mailed 412 addresses, none of which wrote back");
    assertThat(ranking.suspects().get(1).score()).isBetween(0.0, 0.1);
  }

  @Test
  void taggedAccountsTeachItToFindTheirUntaggedTwin() {
    Ranking ranking = RANKER.rank(DAY, site(true), List.of());

    assertThat(ranking.model()).isEqualTo("site");
    assertThat(ranking.suspects().get(0).account()).isEqualTo(account("twin"));
    assertThat(ranking.suspects().get(0).reasons().get(0))
        .isEqualTo("those who mail it sent 900 deliveries each on average");
  }

  @Test
  void whatTheFilterMissedDoesNotTeachItToExcuseSpamming() {
    Profile spamming = mailed(300, 0, Map.of());
    List<AccountDay> history = new ArrayList<>(site(true));
    IntStream.range(0, 40)
        .forEach(i -> history.add(row("missed" + i, DAY.minusDays(i % 5), spamming, false)));

    assertThat(RANKER.rank(DAY, history, List.of()).suspects())
        .filteredOn(suspect -> suspect.account().id().startsWith("missed"))
        .hasSize(8)
        .allMatch(suspect -> suspect.score() > 0.5);
  }

  @Test
  void labelsStandInForTagsAndOverrideThem() {
    assertThat(RANKER.rank(DAY, site(false), labels(LabelKind.COMPROMISED)).suspects())
        .isEqualTo(RANKER.rank(DAY, site(true), List.of()).suspects());
    assertThat(RANKER.rank(DAY, site(true), labels(LabelKind.BULK)).suspects())
        .isEqualTo(RANKER.rank(DAY, site(false), List.of()).suspects());
  }

  @Test
  void anAccountsOwnTagsAndLabelsCannotChangeItsScore() {
    List<AccountDay> tagged = new ArrayList<>(site(true));
    tagged.replaceAll(r -> r.account().equals(account("twin")) ? row("twin", DAY, ODD, true) : r);
    tagged.add(row("twin", DAY.minusDays(2), ODD, true));
    Ranking.Suspect untagged = twin(RANKER.rank(DAY, site(true), List.of()));

    assertThat(twin(RANKER.rank(DAY, tagged, List.of()))).isEqualTo(untagged);
    assertThat(
            twin(
                RANKER.rank(
                    DAY, site(true), List.of(new Label(account("twin"), DAY, LabelKind.SPAMMER)))))
        .isEqualTo(untagged);
  }

  @Test
  void laterDaysChangeNothingAndAnotherRankerAgrees() {
    List<AccountDay> later = new ArrayList<>(site(true));
    IntStream.range(0, 20)
        .forEach(i -> later.add(row("user" + i, DAY.plusDays(1), mailed(4, 2, Map.of()), true)));

    try (Ranker another = new Ranker()) {
      assertThat(
              another.rank(
                  DAY,
                  later,
                  List.of(new Label(account("odd1"), DAY.plusDays(1), LabelKind.BENIGN))))
          .isEqualTo(RANKER.rank(DAY, site(true), List.of()));
    }
  }

  private static List<AccountDay> site(boolean tagged) {
    List<AccountDay> history = new ArrayList<>(Profiles.ordinary(200));
    IntStream.range(0, 12).forEach(i -> history.add(row("odd" + i, DAY.minusDays(1), ODD, tagged)));
    history.add(row("twin", DAY, ODD, false));
    return history;
  }

  private static List<Label> labels(LabelKind kind) {
    return IntStream.range(0, 12)
        .mapToObj(i -> new Label(account("odd" + i), DAY.minusDays(1), kind))
        .toList();
  }

  private static Ranking.Suspect twin(Ranking ranking) {
    return ranking.suspects().stream()
        .filter(suspect -> suspect.account().equals(account("twin")))
        .findFirst()
        .orElseThrow();
  }
}
