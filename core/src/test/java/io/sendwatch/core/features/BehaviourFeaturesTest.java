package io.sendwatch.core.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Failure;
import io.sendwatch.core.LabelKind;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Verdict;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The features that the papers lack, on cases worked out by hand. */
class BehaviourFeaturesTest {
  private static final int HOUR = 3600;

  private final Mails mails = new Mails();

  @Test
  void recipientsAreNewOrStrangersByWhatCameBefore() {
    mails.send(3, 0, "a@in", null, "old@x", "colleague@in");
    mails.send(9, 0, "wrote@y", null, "a@in");
    mails.send(2, 0, "colleague@in", null, "theirs@x");
    mails.send(29, 0, "a@in", null, "forgotten@z");
    mails.send(0, 0, "a@in", null, "old@x", "wrote@y", "colleague@in");
    mails.send(0, 9, "a@in", null, "theirs@x", "forgotten@z", "replies@z");
    mails.send(0, 99, "replies@z", null, "a@in");

    assertThat(mails.of("a@in").toMap())
        // theirs and forgotten; mail of 29 days ago is beyond the history.
        .containsEntry("new_recipients", 2L)
        .containsEntry("new_recipient_share", 2 / 6.0)
        .containsEntry("new_outside_recipients", 2L)
        .containsEntry("new_recipient_messages", 1L)
        // wrote and replies.
        .containsEntry("answered_share", 2 / 6.0)
        // old and forgotten, of which only forgotten is new too.
        .containsEntry("stranger_share", 2 / 6.0)
        .containsEntry("new_strangers", 1L)
        // old, theirs and forgotten.
        .containsEntry("silent_share", 3 / 6.0)
        .containsEntry("outside_share", 5 / 6.0)
        .containsEntry("domain_count", 4L)
        .containsEntry("account_age", 9L)
        .containsEntry("history_days", 3L);
    // Domains of 2, 2, 1 and 1 recipients.
    assertThat(mails.of("a@in").get(Feature.DOMAIN_ENTROPY))
        .isCloseTo(2 / 3.0 * Math.log(3) + Math.log(6) / 3, within(1e-12));
  }

  @Test
  void paceAndVolumeAreSetAgainstItsOwnPast() {
    mails.send(2, 9 * HOUR, "a@in", null, "1@x");
    mails.send(4, 9 * HOUR, "a@in", null, "1@x", "2@x");
    mails.send(5, 9 * HOUR, "a@in", null, "1@x", "2@x", "3@x");
    mails.send(5, 9 * HOUR + 1, "a@in", null, "4@x");
    mails.send(0, 10 * HOUR + 3000, "a@in", null, "1@x", "2@x");
    mails.send(0, 11 * HOUR, "a@in", null, "3@x", "4@x");
    mails.send(0, 11 * HOUR + 2999, "a@in", null, "5@x", "6@x");
    mails.send(0, 11 * HOUR + 3000, "a@in", null, "7@x", "8@x", "9@x");

    assertThat(mails.of("a@in").toMap())
        .containsEntry("message_count", 4L)
        // The last message is a full hour after the first, so the busiest hour has the last three.
        .containsEntry("peak_hour_count", 7L)
        .containsEntry("peak_hour_messages", 3L)
        .containsEntry("batched_count", 4L)
        .containsEntry("active_hours", 2L)
        // Gaps of 600, 2999 and 1 seconds.
        .containsEntry("median_gap", 600L)
        // It is known at 9, which makes 10 usual and not 11.
        .containsEntry("unusual_hour_share", 0.75)
        // Its days had 1, 2 and 4 deliveries, at most 4 recipients and at most 2 messages.
        .containsEntry("volume_change", 9 / 3.0)
        .containsEntry("recipient_record", 9 / 5.0)
        .containsEntry("message_record", 4 / 3.0)
        .containsEntry("active_days", 3L)
        .containsEntry("idle_days", 2L);
  }

  @Test
  void placesAreNewAtThreeScales() {
    mails.send(1, 0, "a@in", "192.0.2.1", "1@x");
    mails.send(1, 0, "a@in", "2001:db8::1", "1@x");
    mails.send(1, 0, "b@in", "203.0.113.1", "1@x");
    for (String ip :
        List.of("192.0.2.1", "192.0.2.2", "192.0.3.1", "203.0.113.1", "2001:db8:0:7::2")) {
      mails.send(0, 0, "a@in", ip, "1@x");
    }

    assertThat(mails.of("a@in").toMap())
        .containsEntry("ip_count", 5L)
        .containsEntry("network_count", 4L)
        .containsEntry("country_count", 2L)
        .containsEntry("new_ip_share", 0.8)
        .containsEntry("new_network_share", 0.4)
        // Of the four whose country is known.
        .containsEntry("new_country_share", 0.25);
  }

  @Test
  void whatOurOwnFilterRefusesIsNoFailure() {
    mails.sendAs(
        0,
        0,
        "a@in",
        "A+news@in",
        null,
        List.of(
            new Delivery("1@x", Result.of(Outcome.BOUNCED, Failure.UNKNOWN_RECIPIENT)),
            new Delivery("2@x", Result.of(Outcome.BOUNCED, Failure.BLOCKED)),
            new Delivery("3@x", Result.of(Outcome.DELIVERED))));
    mails.sendAs(
        0, 0, "a@in", "bank@y", null, List.of(new Delivery("4@x", Outcome.REJECTED, Verdict.SPAM)));

    assertThat(mails.of("a@in").toMap())
        .containsEntry("bounced_share", 0.5)
        .containsEntry("unknown_share", 0.25)
        .containsEntry("blocked_share", 0.25)
        .containsEntry("borrowed_sender_share", 0.25);
  }

  @Test
  void likenessIsToOtherAccountsSpamByTheAnalystsWordFirst() {
    mails.send(1, 0, "a@in", null, "1@x", "2@x", "3@x", "4@x");
    mails.send(1, 0, "b@in", null, "1@x");
    mails.send(0, 0, "a@in", null, "1@x", "2@x", "3@x", "4@x");
    mails.tag(1, "a@in");
    mails.tag(0, "a@in");
    assertThat(mails.of("a@in").get(Feature.SPAMMER_SIMILARITY)).isZero();
    mails.tag(1, "b@in");
    assertThat(mails.of("a@in").get(Feature.SPAMMER_SIMILARITY)).isEqualTo(1 / Math.sqrt(4 * 1));
    mails.label(1, "b@in", LabelKind.BENIGN);
    assertThat(mails.of("a@in").get(Feature.SPAMMER_SIMILARITY)).isZero();
  }

  @Test
  void withoutEarlierDaysIpsOrOutcomesTheirFeaturesAreMissing() {
    mails.send(0, 0, "a@in", null, "1@x");
    assertThat(mails.of("a@in").toMap())
        .containsEntry("history_days", 0L)
        .doesNotContainKeys(
            "new_recipients",
            "volume_change",
            "account_age",
            "ip_count",
            "new_ip_share",
            "bounced_share");
  }
}
