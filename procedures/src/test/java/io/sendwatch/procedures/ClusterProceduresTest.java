package io.sendwatch.procedures;

import static io.sendwatch.procedures.TestGraph.merge;
import static io.sendwatch.procedures.TestGraph.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import io.sendwatch.procedures.TestGraph.Mail;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterProceduresTest {

  @BeforeAll
  static void sendMail() {
    TestGraph.clear();
    List<Mail> mails = new ArrayList<>();
    for (int i = 1; i <= 7; i++) {
      mails.add(mail("spam" + i, -i, "s@in", Verdict.SPAM, "x@out"));
    }
    mails.add(mail("missed", 0, "s@in", Verdict.HAM, "x@out"));
    mails.add(mail("twin", 1, "t@in", Verdict.NONE, "x@out"));
    mails.add(mail("aside", 2, "t@in", Verdict.NONE, "y@out"));
    mails.add(mail("unscanned", 3, "u@in", Verdict.NONE, "z@out"));
    mails.add(mail("incoming", 4, "o@out", Verdict.HAM, "u@in"));
    mails.add(mail("later", 86_400, "u@in", Verdict.SPAM, "x@out"));
    merge(mails);
  }

  @Test
  void overturnsTheOneHamAmongEightMessagesToOneAddress() {
    // Sender and recipient are each alone, with 7 of 8 tagged: 0.875 is above 0.85.
    assertThat(
            rows(
                "corrections('2026-03-10')",
                "message, sender, recipients, verdict, corrected, spamRank"))
        .containsExactly("[missed, s@in, 1, ham, spam, 0.875]");
    assertThat(rows("corrections('2026-03-10', 7, {omega: 0.875})", "message")).isEmpty();
    assertThat(rows("corrections('2026-03-10', 1)", "message")).isEmpty();
  }

  @Test
  void yieldsTheLastDaysHostedSenders() {
    // t joins s, and so ranks 0.875 without a verdict of its own. Its second message, to a new
    // address, ranks (0.875 + 0.5) / 2. Nothing is known of u until the next day.
    String columns = "account, cluster, size, spamProbability, spamRank";
    assertThat(rows("senders('2026-03-10')", columns))
        .containsExactly(
            "[s@in, 0, 2, 0.875, 0.875]", "[t@in, 0, 2, 0.875, 0.875]", "[u@in, 1, 1, null, 0.5]");
    assertThat(rows("senders('2026-03-11')", "account")).containsExactly("[u@in]");
    assertThat(rows("senders('2026-03-12')", "account")).isEmpty();
    assertThat(rows("senders('2026-03-10', 7, {tau: 1})", "size")).containsOnly("[1]");
    assertThat(rows("senders('2026-03-10', 7, {by: 'domain'})", "cluster, size"))
        .containsOnly("[0, 1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          '2026-03-10'       | t@in 1 2
          '2026-03-10', 1    | t@in 1 2
          '2026-03-11'       | t@in 1 2, u@in 1 2
          '2026-03-11', 7, 1 | t@in 1 2
          """)
  void findsThoseWhoMailedTheSameAddressWithinTheWindow(String arguments, String expected) {
    assertThat(query("CALL sendwatch.similar.accounts('s@in', " + arguments + ")"))
        .allMatch(row -> row.get("similarity").equals(Math.sqrt(0.5)))
        .map(row -> row.get("account") + " " + row.get("shared") + " " + row.get("recipients"))
        .containsExactly(expected.split(", ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          clusters.corrections('2026-03-10', 7, {omega: 0.4}) | omega must be from 0.5 to 1, not 0.4
          clusters.corrections('2026-03-10', 7, {by: 'ip'})   | senders go by 'address' or 'domain', not 'ip'
          clusters.senders('2026-03-10', 7, {tau: 0.0 / 0.0}) | tau must be from 0 to 1, not NaN
          similar.accounts('typo@in', '2026-03-10')           | there is no account 'typo@in'
          similar.accounts('s@in', '2026-03-10', 7, 0)        | limit must be from 1 to 1000, not 0
          similar.accounts('s@in', '2026-03-10', 7, null)     | limit must be a number, not null
          """)
  void namesWhatIsWrongWithAnArgument(String call, String message) {
    assertThatThrownBy(() -> query("CALL sendwatch." + call)).hasMessageContaining(message);
  }

  private static Mail mail(String id, long second, String from, Verdict verdict, String to) {
    return new Mail(id, second, from, null, List.of(new Delivery(to, Outcome.DELIVERED, verdict)));
  }

  private static List<String> rows(String call, String columns) {
    return query(
            "CALL sendwatch.clusters."
                + call
                + " YIELD "
                + columns
                + " RETURN ["
                + columns
                + "] AS row")
        .stream()
        .map(row -> row.get("row").toString())
        .toList();
  }
}
