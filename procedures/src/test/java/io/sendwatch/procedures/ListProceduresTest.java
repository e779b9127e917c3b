package io.sendwatch.procedures;

import static io.sendwatch.procedures.TestGraph.merge;
import static io.sendwatch.procedures.TestGraph.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.procedures.TestGraph.Mail;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListProceduresTest {

  @BeforeAll
  static void receiveMail() {
    TestGraph.clear();
    merge(
        List.of(
            Mail.of("1", -86_400, "a@out", null, "me@in", "b@out", "c@out"),
            Mail.of("2", 0, "b@out", null, "alias@in", "c@out"),
            Mail.of("3", 1, "s@out", null, "me@in", "x@out"),
            Mail.of("4", 2, "s@out", null, "y@out"),
            Mail.of("5", 86_400, "me@in", null, "c@out"),
            Mail.of("6", 86_401, "x@out", null, "me@in", "a@out")));
  }

  @Test
  void listsTheAddressesInMailToAnyOfTheOwnersAddresses() {
    assertThat(
            query(
                "CALL sendwatch.lists.addresses('Me@in', '2026-03-10', 2, {sMin: 3, aliases: ['alias@in']})"
                    + " YIELD address, list, reason, component, size, clustering, maxDegree"
                    + " RETURN [address, list, reason, component, size, clustering, maxDegree] AS row"))
        .map(row -> row.get("row").toString())
        .containsExactly(
            "[a@out, white, clustered, 1, 3, 1.0, 2]",
            "[b@out, white, clustered, 1, 3, 1.0, 2]",
            "[c@out, white, clustered, 1, 3, 1.0, 2]",
            "[s@out, grey, small, 2, 2, 0.0, 1]",
            "[x@out, grey, small, 2, 2, 0.0, 1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          '2026-03-10'                                                             | 1 grey, 3 grey
          '2026-03-10', 2, {sMin: 3, aliases: ['alias@in']}                        | 1 white, 2 white, 3 grey
          '2026-03-10', 1, {sMin: 3, aliases: ['alias@in']}                        | 2 grey, 3 grey
          '2026-03-10', 2, {sMin: 3, kFrac: 1, wholeStore: true}                   | 1 white, 2 white, 3 black, 4 black
          '2026-03-10', 2, {sMin: 3, aliases: ['alias@in'], requireMailed: true}   | 1 grey, 2 grey, 3 grey
          '2026-03-11', 3, {sMin: 3, aliases: ['alias@in'], requireMailed: true}   | 1 white, 2 white, 3 white, 6 white
          """)
  void putsEachMessageOfTheWindowOnItsSendersList(String arguments, String expected) {
    assertThat(query("CALL sendwatch.lists.messages('me@in', " + arguments + ")"))
        .map(row -> row.get("message") + " " + row.get("list"))
        .containsExactly(expected.split(", ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {smin: 3}              | config has no key 'smin'; its keys are aliases,
          {sMin: 2.5}            | sMin must be a whole number, not 2.5
          {sMin: 1}              | sMin must be at least 2, not 1
          {kFrac: '0.7'}         | kFrac must be a number, not '0.7'
          {cMin: 0.2}            | cMin (0.2) must not be above cMax (0.1)
          {split: null}          | split must be true or false, not null
          {aliases: [1]}         | each of aliases must be text, not 1
          {aliases: ['typo@in']} | there is no account 'typo@in'
          """)
  void namesWhatIsWrongWithAConfig(String config, String message) {
    assertThatThrownBy(
            () -> query("CALL sendwatch.lists.addresses('me@in', '2026-03-10', 2, " + config + ")"))
        .hasMessageContaining(message);
  }
}
