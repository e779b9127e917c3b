package io.sendwatch.core.lists;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.outbox.TestMail;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class MailboxListsTest {
  /** The paper's, but for components small enough to work out by hand. */
  private static final ListParameters SMALL = new ListParameters(4, 0.7, 0.01, 0.5, true, false);

  private final PersonalNetwork mailbox =
      new PersonalNetwork(Set.of(new Address("me"), new Address("alias")));

  @BeforeEach
  void receiveMail() {
    // A triangle with a tail. a and b have 1, c has 1 linked pair of 3, d does not count: 7/9.
    mail("a", "me", "b", "c");
    mail("b", "alias", "c", "b");
    mail("c", "d");
    // Six addresses without a triangle. The highest degree is 3, and (3 + 1) / 6 is below 0.7.
    mail("s1", "me", "v", "w", "x");
    mail("s2", "alias", "w", "x", "y");
  }

  @Test
  void listsEachComponentByItsShape() {
    // One message: (3 + 1) / 4 is above 0.7.
    mail("t", "me", "p", "q", "r");
    mail("lone", "me");

    MailboxLists lists = lists(SMALL);

    assertThat(found(lists))
        .containsExactly(
            "[s1, s2, v, w, x, y] UNCLUSTERED",
            "[a, b, c, d] CLUSTERED",
            "[p, q, r, t] STAR",
            "[lone] SMALL");
    assertThat(lists.components().get(1).clustering()).isCloseTo(7 / 9.0, within(1e-12));
    assertThat(lists.components()).extracting(Component::maxDegree).containsExactly(3, 3, 3, 0);
    assertThat(Stream.of("a", "s1", "t", "me", "unseen").map(Address::new).map(lists::listOf))
        .containsExactly(Colour.WHITE, Colour.BLACK, Colour.GREY, Colour.GREY, Colour.GREY);
  }

  @Test
  void cutsTheEdgeByWhichSpamNamedAFriend() {
    // Now eight addresses have two neighbours or more: (1 + 1 + 1/3) / 8 = 7/24, between the
    // thresholds. The new edge carries 4 * 6 = 24 paths; the next, from c to d, 3 * 7 = 21.
    mail("s2", "d");

    assertThat(lists(SMALL.withSplit(false)).components())
        .singleElement()
        .satisfies(
            joined -> {
              assertThat(joined.finding()).isEqualTo(Finding.MIXED);
              assertThat(joined.clustering()).isCloseTo(7 / 24.0, within(1e-12));
            });
    assertThat(found(lists(SMALL)))
        .containsExactly("[s1, s2, v, w, x, y] UNCLUSTERED", "[a, b, c, d] CLUSTERED");
  }

  @Test
  void goesOnCuttingUntilThereAreTwoParts() {
    mail("s2", "d");
    mail("s1", "a");

    assertThat(found(lists(SMALL)))
        .containsExactly("[s1, s2, v, w, x, y] UNCLUSTERED", "[a, b, c, d] CLUSTERED");
  }

  @Test
  void sharesAPairOutAmongItsShortestPaths() {
    // The square a-b-c-d with e hanging from a. The edge a-b carries ab and eb whole, and half of
    // ac, ec and bd: 3.5. The edge b-c carries bc, and the same three halves: 2.5.
    PersonalNetwork square = new PersonalNetwork(Set.of());
    square.add(new Address("a"), TestMail.to(Verdict.NONE, "b", "d", "e"));
    square.add(new Address("c"), TestMail.to(Verdict.NONE, "b", "d"));

    Betweenness scores = new Betweenness(square.toNetwork(), Cancellation.NEVER);

    assertThat(List.of(scores.of(0, 1), scores.of(1, 0), scores.of(1, 2), scores.of(0, 4)))
        .containsExactly(3.5, 3.5, 2.5, 4.0);
  }

  @Test
  void theCountermeasureWantsMailFromTheOwnerWhichLinksNobody() {
    ListParameters wary = SMALL.withRequireMailed(true);
    assertThat(found(lists(wary))).contains("[a, b, c, d] UNMAILED");

    mail("alias", "d", "y");

    assertThat(found(lists(wary)))
        .containsExactly("[s1, s2, v, w, x, y] UNCLUSTERED", "[a, b, c, d] CLUSTERED");
  }

  @Test
  void thresholdsThatSplitEverythingEndInSmallParts() {
    assertThat(lists(new ListParameters(2, 1, 0, 1, true, false)).components())
        .hasSize(10)
        .allMatch(component -> component.finding() == Finding.SMALL);
  }

  @Test
  void stopsWhenCancelled() {
    Cancellation cancelled =
        () -> {
          throw new IllegalStateException("cancelled");
        };

    assertThatThrownBy(() -> MailboxLists.of(mailbox, SMALL, cancelled)).hasMessage("cancelled");
  }

  private void mail(String sender, String... recipients) {
    mailbox.add(new Address(sender), TestMail.to(Verdict.NONE, recipients));
  }

  private MailboxLists lists(ListParameters parameters) {
    return MailboxLists.of(mailbox, parameters, Cancellation.NEVER);
  }

  private static List<String> found(MailboxLists lists) {
    return lists.components().stream().map(c -> c.members() + " " + c.finding()).toList();
  }
}
