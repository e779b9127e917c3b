package io.sendwatch.simulator;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sendwatch.core.Message;
import io.sendwatch.core.Verdict;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ErdosProviderTest {
  private static final double FRACTION = 0.004;
  private static final LocalDate MONDAY = LocalDate.of(2026, 3, 2);
  private static final Day DAY = Day.of(1, MONDAY);

  @Test
  void aDayHasThePapersTotals() {
    assertScalesTo(24_600_000, DAY.deliveries(message -> true));
    assertScalesTo(4_000_000, DAY.deliveries(message -> message.origin().login() != null));
    assertScalesTo(18_000_000, DAY.pairs.size());
    assertScalesTo(
        14_000_000, DAY.pairs.stream().flatMap(p -> Stream.of(p.from, p.to)).distinct().count());
    assertScalesTo(1_140_000, DAY.senders(ErdosProviderTest::hosted).size());
    assertScalesTo(1_750, DAY.attacks.stream().filter(Attack::tagged).count());
  }

  @Test
  void theTruthNamesTheTaggedAccountsAndSomeMore() {
    Set<String> tagged =
        DAY.messages.stream()
            .filter(m -> hosted(m.sender()) && m.deliveries().get(0).verdict() == Verdict.SPAM)
            .map(Message::sender)
            .collect(toSet());

    assertThat(DAY.attacks)
        .anyMatch(attack -> !attack.tagged())
        .allMatch(attack -> attack.tagged() == tagged.contains(attack.account().id()))
        .extracting(attack -> attack.account().id())
        .containsAll(tagged)
        .isSubsetOf(DAY.senders(ErdosProviderTest::hosted));
  }

  @Test
  void thereAreHubsOnBothSides() {
    for (Function<Pair, String> side : List.<Function<Pair, String>>of(Pair::from, Pair::to)) {
      Map<String, Long> degrees = DAY.pairs.stream().collect(groupingBy(side, counting()));
      assertThat(Collections.max(degrees.values()))
          .isGreaterThan(100L * DAY.pairs.size() / degrees.size());
    }
  }

  @Test
  void mailIsAnsweredAndContactsKnowEachOther() {
    Map<String, Set<String>> sent =
        DAY.pairs.stream().collect(groupingBy(Pair::from, mapping(Pair::to, toSet())));
    Set<String> senders = DAY.senders(ErdosProviderTest::hosted);
    int answered = 0;
    int inTriangles = 0;
    for (String sender : senders) {
      Set<String> contacts = sent.getOrDefault(sender, Set.of());
      Set<String> theirs =
          contacts.stream().flatMap(c -> sent.getOrDefault(c, Set.of()).stream()).collect(toSet());
      answered += theirs.remove(sender) ? 1 : 0;
      inTriangles += Collections.disjoint(contacts, theirs) ? 0 : 1;
    }

    assertThat(DAY.pairs).noneMatch(pair -> pair.from.equals(pair.to));
    assertThat(answered / (double) senders.size()).isBetween(0.6, 0.8);
    assertThat(inTriangles / (double) senders.size()).isGreaterThan(0.02);
  }

  @Test
  void theNextDayKeepsRegularContactsAndDropsThrowaways() {
    Day next = Day.of(1, MONDAY.plusDays(1));
    List<Pair> regular = DAY.pairs.stream().filter(pair -> !oneOff(pair.from)).toList();

    assertThat(regular.stream().filter(next.pairs::contains).count())
        .isGreaterThan(regular.size() * 2L / 5);
    assertThat(DAY.senders(ErdosProviderTest::oneOff))
        .isNotEmpty()
        .noneMatch(next.senders(ErdosProviderTest::oneOff)::contains);
  }

  @Test
  void aDayIsInOrderAndFollowsFromItsSeed() {
    assertThat(DAY.messages)
        .isSortedAccordingTo(Comparator.comparing(Message::time))
        .allMatch(m -> LocalDate.ofInstant(m.time(), ZoneOffset.UTC).equals(MONDAY))
        .isEqualTo(Day.of(1, MONDAY).messages);
    assertThat(Day.of(2, MONDAY).pairs.equals(DAY.pairs)).isFalse();
  }

  private static void assertScalesTo(double full, long measured) {
    assertThat(measured / FRACTION).isCloseTo(full, withinPercentage(4));
  }

  private static boolean hosted(String address) {
    return address.endsWith("@" + Scenario.DOMAIN);
  }

  private static boolean oneOff(String address) {
    return address.startsWith("bounce-");
  }

  private record Pair(String from, String to) {}

  private record Day(List<Message> messages, List<Attack> attacks, Set<Pair> pairs) {
    static Day of(long seed, LocalDate date) {
      List<Message> messages = new ArrayList<>();
      List<Attack> attacks = new ErdosProvider(seed, FRACTION).play(date, messages::add);
      Set<Pair> pairs =
          messages.stream()
              .flatMap(m -> m.deliveries().stream().map(d -> new Pair(m.sender(), d.recipient())))
              .collect(toSet());
      return new Day(messages, attacks, pairs);
    }

    long deliveries(Predicate<Message> which) {
      return messages.stream().filter(which).mapToLong(m -> m.deliveries().size()).sum();
    }

    Set<String> senders(Predicate<String> which) {
      return pairs.stream().map(Pair::from).filter(which).collect(toSet());
    }
  }
}
