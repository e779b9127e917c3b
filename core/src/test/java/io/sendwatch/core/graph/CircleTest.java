package io.sendwatch.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.sendwatch.core.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CircleTest {
  private final List<Circle.Contact> contacts = new ArrayList<>();

  @Test
  void aFewOneOffRecipientsAreDrawnSinglyAfterThoseWhoWroteBack() {
    add("once", "x", 3, 2, 0);
    add("friend", "y", 1, 1, 1);
    Circle circle = Circle.of(contacts, 40, Set.of());
    assertThat(circle.groups()).isEmpty();
    assertThat(circle.shown())
        .extracting(shown -> shown.contact().address().id())
        .containsExactly("friend0@y", "once0@x", "once1@x", "once2@x");
  }

  @Test
  void fiftyThousandOfThemBecomeAFewGroupsThatLoseNobody() {
    add("a", "big", 40_000, 1, 0);
    IntStream.range(0, 5000).forEach(domain -> add("b", "small" + domain, 2, 1, 0));
    add("friend", "y", 7, 5, 3);

    Circle circle = Circle.of(contacts, 5, Set.of("big"));

    assertThat(circle.groups()).hasSize(11);
    assertThat(circle.groups().get(0))
        .isEqualTo(new Circle.Group("big", 40_000, 1, 40_000, 0, true));
    assertThat(circle.groups().subList(9, 11))
        .extracting(Circle.Group::key, Circle.Group::size)
        .containsExactly(
            tuple(Circle.OTHER_DOMAINS, 10_000 - 8 * 2), tuple(Circle.OTHER_CONTACTS, 2));
    assertThat(circle.shown())
        .hasSize(5 + 24)
        .filteredOn(shown -> "big".equals(shown.group()))
        .hasSize(24);
  }

  private void add(String name, String domain, int count, int sent, int received) {
    IntStream.range(0, count)
        .forEach(
            i ->
                contacts.add(
                    new Circle.Contact(
                        new Address(name + i + "@" + domain), sent, 0, received, 0)));
  }
}
