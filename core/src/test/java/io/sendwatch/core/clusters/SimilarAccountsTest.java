package io.sendwatch.core.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.Address;
import io.sendwatch.core.graph.Cancellation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SimilarAccountsTest {
  private final Map<Address, Set<Address>> recipients = new HashMap<>();
  private final Map<Address, List<Address>> senders = new HashMap<>();
  private final Set<Address> read = new HashSet<>();

  @Test
  void ordersByCosineNotBySharedRecipients() {
    mail("me", "w", "x", "y", "z");
    mail("bulk", "w", "x", "y", "z");
    mail("bulk", numbered("other", 60));
    mail("close", "w", "x", "y", "v");
    mail("little", "w");
    mail("stranger", "v");

    // 3 / sqrt(4 * 4), 1 / sqrt(4 * 1) and 4 / sqrt(4 * 64)
    assertThat(similar(10))
        .containsExactly(
            new SimilarAccount(new Address("close"), 0.75, 3, 4),
            new SimilarAccount(new Address("little"), 0.5, 1, 1),
            new SimilarAccount(new Address("bulk"), 0.25, 4, 64));
    assertThat(similar(2)).isEqualTo(similar(10).subList(0, 2));
    assertThat(read).doesNotContain(new Address("stranger"));
  }

  @Test
  void countsAHubAsSharedWithoutReadingItsSenders() {
    Stream.of(numbered("crowd", 20 * SimilarAccounts.MAX_SENDERS_EACH))
        .forEach(sender -> mail(sender, "hub"));
    mail("me", "hub", "x");
    mail("twin", "hub", "x");

    assertThat(similar(1)).containsExactly(new SimilarAccount(new Address("twin"), 1, 2, 2));
    assertThat(read).containsExactlyInAnyOrder(new Address("me"), new Address("twin"));
  }

  @Test
  void findsARingSoLargeThatItsWholeListIsHubs() {
    Stream.of(numbered("bot", 2 * SimilarAccounts.MAX_SENDERS_EACH))
        .forEach(sender -> mail(sender, "x", "y"));
    mail("me", "x", "y");

    assertThat(similar(5)).hasSize(5).allMatch(bot -> bot.similarity() == 1);
  }

  @Test
  void countsExactlyForAListThatIsOnlySampled() {
    int length = 4 * SimilarAccounts.MAX_RECIPIENTS_FOLLOWED;
    mail("me", numbered("r", length));
    mail("quarter", numbered("r", length / 4));

    assertThat(similar(5))
        .containsExactly(new SimilarAccount(new Address("quarter"), 0.5, length / 4, length / 4));
  }

  private void mail(String sender, String... to) {
    for (String recipient : to) {
      recipients
          .computeIfAbsent(new Address(sender), unused -> new HashSet<>())
          .add(new Address(recipient));
      senders
          .computeIfAbsent(new Address(recipient), unused -> new ArrayList<>())
          .add(new Address(sender));
    }
  }

  private static String[] numbered(String name, int count) {
    return IntStream.range(0, count).mapToObj(i -> name + i).toArray(String[]::new);
  }

  private List<SimilarAccount> similar(int limit) {
    ContactLists lists =
        new ContactLists() {
          @Override
          public Set<Address> recipientsOf(Address sender) {
            read.add(sender);
            return recipients.get(sender);
          }

          @Override
          public Set<Address> sendersTo(Address recipient, int most) {
            return senders.get(recipient).stream().limit(most).collect(Collectors.toSet());
          }
        };
    return new SimilarAccounts(lists, Cancellation.NEVER).to(new Address("me"), limit);
  }
}
