package io.sendwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.Failure;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forms of Postfix, amavis and Rspamd lines that the captures do not have. */
class PostfixFormsTest {
  private static final String ACCEPTED =
      """
      postfix/smtpd[1]: 1A2B3C: client=pc[192.0.2.7], sasl_method=PLAIN, sasl_username=a
      postfix/cleanup[2]: 1A2B3C: message-id=<one@pc>
      postfix/qmgr[3]: 1A2B3C: from=<a@example.com>, size=9, nrcpt=1 (queue active)
      """;
  private static final String A_TO_B = "a|a@example.com|b@example.net|192.0.2.7|";
  private static final String TO_B = "postfix/smtp[4]: 1A2B3C: to=<b@example.net>, ";
  private static final String RSPAMD =
      "rspamd_task_write_log: id: <%s>, qid: <1A2B3C>, ip: 192.0.2.7, (default: %s: [8.00/15.00] []), len: 9\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "relay=mx[192.0.2.9]:25, delays=0/0/0/1, tls=may, dsn=2.0.0, status=sent (250 ok)          # delivered|",
        "relay=mx.example.com[private/dovecot-lmtp], dsn=2.0.0, status=sent (250 Saved)            # delivered|",
        "relay=2001:db8::1[2001:db8::1]:24, dsn=4.0.0, status=deferred (lost connection)           # deferred|",
        "relay=mx, dsn=5.0.0, status=bounced (host said: 550 to=<x@example.net>, status=sent)      # bounced|",
        "relay=f, dsn=2.7.0, status=sent (250 2.7.0 Ok, discarded, id=01234-05 - SPAM)             # rejected|spam",
        "relay=f, dsn=2.7.0, status=sent (250 2.7.0 Ok, discarded, id=01234-05 - BANNED: .exe)     # rejected|",
        "relay=mx, dsn=2.0.0, status=sent (250 Ok: queued as 1A2B3C)                               # delivered|"
      })
  void findsTheStatusByNameAndNeverInThePeersText(String fields, String result) {
    assertThat(read(ACCEPTED + TO_B + fields).rows()).containsExactly(A_TO_B + result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "host mx.example.net[192.0.2.9] said: 550 5.1.1 gone                       # UNKNOWN_RECIPIENT",
        "host spam.example.net[198.5.1.10] said: 554 <junk mail> phish@example.net # OTHER",
        "host mx.example.net[192.0.2.9] said: 554 <b@example.net>: looks like spam # BLOCKED"
      })
  void aReasonIsInTheWordsAndNeverInANameOrAnAddress(String reply, Failure failure) {
    assertThat(read(ACCEPTED + TO_B + "dsn=5.0.0, status=bounced (" + reply + ")").messages())
        .flatExtracting(Message::deliveries)
        .extracting(delivery -> delivery.result().failure())
        .containsExactly(failure);
  }

  @Test
  void readsAnyInstanceAndServiceName() {
    String log = ACCEPTED + TO_B + "status=sent (ok)";
    assertThat(read(log.replace("postfix/", "postfix-out/relay/")).rows())
        .containsExactly(A_TO_B + "delivered|");
  }

  @Test
  void neitherAFailedLoginNorASaslSenderIsALogin() {
    assertThat(
            read("""
            postfix/smtpd[1]: warning: unknown[192.0.2.7]: SASL LOGIN authentication failed: (reason unavailable), sasl_username=office
            postfix/smtpd[1]: 1A2B3C: client=unknown[IPv6:2001:DB8:0::7]:5441, sasl_sender=x, sasl_username=office
            postfix/qmgr[3]: 1A2B3C: from=<x@example.net>, size=9, nrcpt=1 (queue active)
            postfix/lmtp[4]: 1A2B3C: to=<b@example.com>, status=sent (ok)
            """)
                .rows())
        .containsExactly("|x@example.net|b@example.com|2001:db8::7|delivered|");
  }

  @Test
  void aQueueIdUsedAgainIsAnotherMessageEvenWithoutRemoved() {
    String message = ACCEPTED + TO_B + "status=sent (ok)\n";
    String later = stamped("mx1", message).replace(":00+", ":00.500+");
    assertThat(Reading.of(write("fine.log", stamped("mx1", message) + later)).messages())
        .hasSize(2);
    assertThat(read(message + message).messages())
        .extracting(Message::id)
        .hasSize(2)
        .doesNotHaveDuplicates();
  }

  @Test
  void aHopBetweenOurOwnHostsIsOneMessageWithTheFirstLoginAndTheLastOutcome() {
    String first =
        stamped(
            "mx1",
            ACCEPTED
                + TO_B
                + "status=sent (250 Ok: queued as 9F8E7D)\npostfix/qmgr[3]: 1A2B3C: removed");
    String second =
        stamped(
            "mx2",
            (ACCEPTED + TO_B + "status=bounced (no)")
                .replace("1A2B3C", "9F8E7D")
                .replaceFirst("pc.*", "mx1[192.0.2.1]"));

    assertThat(Reading.of(write("a.log", first + second)).rows())
        .containsExactly(A_TO_B + "bounced|");
    assertThat(Reading.of(write("b.log", second + first)).rows())
        .containsExactly(A_TO_B + "bounced|");
  }

  @Test
  void aPeerCannotSwallowAnotherMessageByNamingItsQueueId() {
    String other =
        (ACCEPTED + TO_B + "status=deferred (later)\n")
            .replace("1A2B3C", "9F8E7D")
            .replace("one@", "two@");
    assertThat(read(other + ACCEPTED + TO_B + "status=sent (250 Ok: queued as 9F8E7D)").rows())
        .containsExactly(A_TO_B + "deferred|", A_TO_B + "delivered|");
  }

  @Test
  void aBeforeQueueFilterKeepsTheLogin() {
    assertThat(
            read("postfix/smtpd[9]: NOQUEUE: client=pc[192.0.2.7], sasl_method=PLAIN, sasl_username=a\n"
                    + ACCEPTED.replaceFirst("pc.*", "localhost[127.0.0.1]")
                    + "postfix/smtpd[9]: proxy-accept: END-OF-MESSAGE: 250 2.0.0 Ok: queued as 1A2B3C; from=<a@example.com> to=<b@example.net> proto=ESMTP\n"
                    + TO_B
                    + "status=sent (ok)")
                .rows())
        .containsExactly(A_TO_B + "delivered|");
  }

  @Test
  void aRequeuedMessageStaysItsSenders() {
    assertThat(
            read(ACCEPTED
                    + TO_B
                    + "status=deferred (later)\n"
                    + """
                postfix/pickup[5]: 9F8E7D: uid=105 from=<a@example.com> orig_id=1A2B3C
                postfix/qmgr[3]: 9F8E7D: from=<a@example.com>, size=9, nrcpt=1 (queue active)
                postfix/smtp[4]: 9F8E7D: to=<b@example.net>, status=sent (ok)
                """)
                .rows())
        .containsExactly(A_TO_B + "delivered|");
  }

  @Test
  void aRefusalTakesItsEnvelopeFromTheEndOfTheLineAndGreylistingIsNone() {
    assertThat(
            read("""
            postfix/smtpd[1]: NOQUEUE: reject: RCPT from x[192.0.2.8]: 450 4.2.0 <b@example.com>: Greylisted; from=<x@example.net> to=<b@example.com> proto=ESMTP helo=<x>
            postfix/smtpd[5]: NOQUEUE: reject: RCPT from x[192.0.2.8]: 550 5.1.1 <q; from=<v@example.com> to=<w@x> proto=E: >: User unknown; from=<x@example.net> to=<c@example.com> proto=ESMTP helo=<x>
            """)
                .rows())
        .containsExactly("|x@example.net|c@example.com|192.0.2.8|rejected|");
  }

  @Test
  void readsAnAmavisTemplateWithoutCategoryOrQueueId() {
    assertThat(
            read(ACCEPTED
                    + "amavis[7]: (01234-05) Passed, <a@example.com> -> <b@example.net>,<c@example.net>, mail_id: Ab-1, Hits: -, queued_as: 1A2B3C\n"
                    + TO_B
                    + "status=sent (ok)")
                .rows())
        .containsExactly(A_TO_B + "delivered|ham");
  }

  @Test
  void joinsRspamdsVerdictFromSyslogOrFromAFileInAnotherZone() {
    String delivered = ACCEPTED + TO_B + "status=sent (ok)\npostfix/qmgr[3]: 1A2B3C: removed\n";
    String spam = RSPAMD.formatted("one@pc", "T (add header)");
    assertThat(read("rspamd[8]: <ab>; task; " + spam + delivered).rows())
        .containsExactly(A_TO_B + "delivered|spam");

    Path postfix =
        write(
            "postfix.log", stamped("mx1", delivered) + "2026-03-10T11:00:00Z mx1 cron[1]: tick\n");
    Path rspamd =
        write(
            "rspamd.log",
            "2026-03-10 10:00:01 #8(normal) <ab>; task; "
                + RSPAMD.formatted("other@pc", "F (no action)").replace("1A2B3C", "9F8E7D")
                + "2026-03-10 15:00:00 #8(normal) <ab>; task; "
                + spam);
    assertThat(Reading.of(rspamd, postfix).rows()).containsExactly(A_TO_B + "delivered|spam");
  }

  @Test
  void mailFromBeforeTheLogBeginsIsMarkedAndMentioned() {
    Reading reading =
        read(ACCEPTED.substring(ACCEPTED.indexOf("postfix/qmgr")) + TO_B + "status=sent (ok)");

    assertThat(reading.messages()).extracting(Message::origin).containsExactly(new Origin.Unseen());
    assertThat(reading.report().warnings())
        .singleElement()
        .asString()
        .contains("1 message arrived before the log begins");
  }

  @Test
  void otherLinesBadBytesAndACutLastLineAreCountedAndNeverFatal() throws IOException {
    Path file =
        write(
            "mail.log",
            stamped(
                "mx1",
                "dovecot: imap-login: Login\n" + ACCEPTED + TO_B + "status=deferred (later)"));
    Files.write(file, new byte[] {(byte) 0xff, (byte) 0xc3, '\n'}, StandardOpenOption.APPEND);
    Files.writeString(
        file,
        stamped("mx1", TO_B + "status=sent (250 2.7.0 Ok, disc").strip(),
        StandardOpenOption.APPEND);

    Reading reading = Reading.of(file);
    assertThat(reading.rows()).containsExactly(A_TO_B + "deferred|");
    assertThat(
            List.of(
                reading.report().lines(),
                reading.report().skipped(),
                reading.report().unreadable()))
        .containsExactly(7L, 3L, 2L);
    assertThat(reading.report().warnings())
        .anyMatch(warning -> warning.endsWith("mail.log, line 7 skipped: it is cut short"));
  }

  private Reading read(String lines) {
    return Reading.of(write("mail.log", stamped("mx1", lines)));
  }

  private Path write(String name, String text) {
    return Reading.write(folder.resolve(name), text);
  }

  private static String stamped(String host, String lines) {
    return lines
        .lines()
        .map(line -> "2026-03-10T10:00:00+00:00 " + host + " " + line + "\n")
        .collect(Collectors.joining());
  }
}
