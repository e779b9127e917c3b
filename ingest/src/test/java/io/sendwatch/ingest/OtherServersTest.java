package io.sendwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Failure;
import io.sendwatch.core.Message;
import io.sendwatch.ingest.input.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Forms of Exim, Sendmail, Exchange and stored mail that the captures and the samples do not have.
 */
class OtherServersTest {
  private static final String EXCHANGE_2010 =
      "#Fields: date-time,client-ip,source,event-id,message-id,recipient-address,recipient-status,related-recipient-address,sender-address,return-path\n";

  @TempDir Path folder;

  @Test
  void eximThroughSyslogWithOrWithoutItsOwnTimestamp() {
    List<String> own = read(Sample.EXIM.text).rows();

    assertThat(
            read(Sample.EXIM.text.replaceAll(
                    "(?m)^(\\S+) (\\S+) (\\S+) ", "$1T$2$3 mx exim[1]: $0"))
                .rows())
        .hasSize(2)
        .isEqualTo(own);
    assertThat(
            read(Sample.EXIM.text.replaceAll(
                    "(?m)^(\\S+) (\\S+) (\\S+) \\[\\d+]", "$1T$2$3 mx exim[1]:"))
                .rows())
        .isEqualTo(own);
  }

  @Test
  void eximsEntriesThatWereSplitForSyslog() {
    assertThat(
            read("""
            Mar 10 10:00:00 mx exim[7]: [1/2] 2026-03-10 10:00:00 1vAbCd-0001Xy-0a <= x@example.net H=[192.0.2.8] P=esmtp S=9 for b@exa
            Mar 10 10:00:00 mx exim[8]: [1\\3] 1vAbCd-0001Xy-0b H=[192.0.2.9] F=<y@example.net> rejected after DATA: spam
            Mar 10 10:00:00 mx exim[7]: [2/2] mple.com
            Mar 10 10:00:00 mx exim[8]: [2\\3] Envelope-to: <c@example.com>
            Mar 10 10:00:00 mx exim[8]: [3/3]     <d@example.com>
            """)
                .rows())
        .containsExactly(
            "|x@example.net|b@example.com|192.0.2.8|deferred|",
            "|y@example.net|c@example.com|192.0.2.9|rejected|spam",
            "|y@example.net|d@example.com|192.0.2.9|rejected|spam");
  }

  @Test
  void deliveriesWithNoArrivalAtAllAreMentioned() {
    assertThat(
            read(Sample.EXIM.text
                    + "2026-03-11 10:00:00 1vAbCd-0001Xy-0a => b@example.net R=dns T=smtp\n")
                .report()
                .warnings())
        .singleElement()
        .asString()
        .contains("1 message arrived before the log begins");
  }

  @Test
  void aLocalRecipientNeverGetsAnOutsideSendersDomain() {
    assertThat(
            read("""
            Mar 15 10:00:00 mx sm-mta[9]: 62FA00aa000009: from=<x@example.net>, size=9, class=0, nrcpts=2, relay=x [203.0.113.1]
            Mar 15 10:00:01 mx sm-mta[10]: 62FA00aa000009: to=office, delay=00:00:01, mailer=local, dsn=2.0.0, stat=Sent
            Mar 15 10:00:01 mx sm-mta[10]: 62FA00aa000009: to="|/usr/bin/procmail", ctladdr=<b@example.com> (8/0), delay=00:00:01, dsn=2.0.0, stat=Sent
            """)
                .messages()
                .get(0)
                .deliveries())
        .extracting(Delivery::recipient)
        .containsExactly("office", "b@example.com");
  }

  @Test
  void mailScannersRequeueIsOneMessageWithItsVerdict() {
    String log =
        """
        postfix/smtpd[1]: 1A2B3C: client=pc[192.0.2.7], sasl_method=PLAIN, sasl_username=a
        postfix/cleanup[2]: 1A2B3C: hold: header Received: from pc from pc[192.0.2.7]; from=<a@example.com> to=<b@example.net> proto=ESMTP helo=<pc>
        postfix/cleanup[2]: 1A2B3C: message-id=<one@pc>
        MailScanner[9]: Message 1A2B3C.A1B2C from 192.0.2.7 (a@example.com) to example.net is spam, SpamAssassin (score=7)
        MailScanner[9]: Requeue: 1A2B3C.A1B2C to 9F8E7D
        postfix/qmgr[3]: 9F8E7D: from=<a@example.com>, size=9, nrcpt=1 (queue active)
        postfix/smtp[4]: 9F8E7D: to=<b@example.net>, dsn=2.0.0, status=sent (ok)
        """;

    assertThat(read(log.replaceAll("(?m)^", "2026-03-10T10:00:00Z mx ")).rows())
        .containsExactly("a|a@example.com|b@example.net|192.0.2.7|delivered|spam");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Tue, 10 Mar 2026 05:00:00 EST   | 2026-03-10T10:00:00Z",
        "10 Mar 2026 03:00:00 PDT        | 2026-03-10T10:00:00Z",
        "Tue, 19 Jan 2038 03:14:07 +0000 | 2026-03-10T10:00:05Z",
        "soon                            | 2026-03-10T10:00:05Z"
      })
  void aStoredMessageHasItsDateUnlessThatCannotBeTrue(String date, String time) {
    assertThat(read(Sample.MBOX.text.replaceFirst("Date: .*", "Date: " + date)).times())
        .containsExactly(time);
  }

  @Test
  void eximsAliasesBlackholesAndRecipientsStillWaiting() {
    assertThat(
            read("""
            2026-03-10 10:00:00 1vAbCd-0001Xy-0a <= x@example.net H=[192.0.2.8] P=esmtp S=9 for list@example.com gone@example.com slow@example.com
            2026-03-10 10:00:01 1vAbCd-0001Xy-0a => |/usr/bin/list post <list@example.com> R=alias T=pipe
            2026-03-10 10:00:01 1vAbCd-0001Xy-0a ** old@example.com (inner@example.com) <list@example.com>: Unrouteable address
            2026-03-10 10:00:01 1vAbCd-0001Xy-0a => :blackhole: <gone@example.com> R=alias
            2026-03-10 10:00:02 H=(x) [192.0.2.8] F=<x@example.net> temporarily rejected RCPT <b@example.com>: greylisted
            """)
                .rows())
        .containsExactly(
            "|x@example.net|gone@example.com|192.0.2.8|rejected|",
            "|x@example.net|list@example.com|192.0.2.8|delivered|",
            "|x@example.net|slow@example.com|192.0.2.8|deferred|");
  }

  @Test
  void sendmailsMilterRefusalAndAnArrivalWithFewerFields() {
    assertThat(
            read("""
            Jun 17 10:00:00 <mail.notice> mx sm-mta[1097]: xA6AbCdE1234567: from=<a@example.org>, size=900, nrcpts=1, relay=pc.example.org [192.0.2.7] (may be forged)
            Jun 17 10:00:01 <mail.notice> mx sm-mta[1097]: xA6AbCdE1234567: Milter: data, reject=550 5.7.1 Blocked by SpamAssassin
            Jun 17 10:00:01 <mail.notice> mx sm-mta[1097]: xA6AbCdE1234567: to=<b@example.com>, delay=00:00:01, pri=30900, stat=Blocked by SpamAssassin
            """)
                .rows())
        .containsExactly("|a@example.org|b@example.com|192.0.2.7|rejected|spam");
  }

  @Test
  void spamcBehindAPipeIsOneMessageWithItsVerdict() {
    String log =
        """
        postfix/smtpd[1]: 1A2B3C: client=pc[192.0.2.7], sasl_method=PLAIN, sasl_username=a
        postfix/cleanup[2]: 1A2B3C: message-id=<one@pc>
        postfix/qmgr[3]: 1A2B3C: from=<a@example.com>, size=9, nrcpt=1 (queue active)
        spamd[9]: spamd: result: Y 7 - BARGAIN scantime=0.2,size=742,mid=<one@pc>,autolearn=no
        postfix/pickup[5]: 9F8E7D: uid=108 from=<a@example.com>
        postfix/pipe[6]: 1A2B3C: to=<b@example.net>, relay=spamassassin, dsn=2.0.0, status=sent (delivered via spamassassin service)
        postfix/qmgr[3]: 1A2B3C: removed
        postfix/cleanup[2]: 9F8E7D: message-id=<one@pc>
        postfix/qmgr[3]: 9F8E7D: from=<a@example.com>, size=9, nrcpt=1 (queue active)
        postfix/smtp[4]: 9F8E7D: to=<b@example.net>, dsn=5.7.1, status=bounced (host mx said: 550 5.7.1 Listed, blocked)
        """;

    Reading reading = read(log.replaceAll("(?m)^", "2026-03-10T10:00:00Z mx "));

    assertThat(reading.rows())
        .containsExactly("a|a@example.com|b@example.net|192.0.2.7|bounced|spam");
    assertThat(reading.messages().get(0).deliveries().get(0).result().failure())
        .isEqualTo(Failure.BLOCKED);
  }

  @Test
  void exchangeCountsAGroupOnceAndItsOwnNoticesNotAtAll() {
    assertThat(
            read(EXCHANGE_2010
                    + """
                2026-03-10T10:00:00.000Z,192.0.2.8,SMTP,RECEIVE,<one@x>,team@example.com;old@example.com,,,x@example.net,x@example.net
                2026-03-10T10:00:00.100Z,,ROUTING,RESOLVE,<one@x>,new@example.com,,old@example.com,x@example.net,x@example.net
                2026-03-10T10:00:00.200Z,,ROUTING,EXPAND,<one@x>,b@example.com;c@example.com,250 2.1.5 RESOLVER.GRP.Expanded; distribution list expanded,team@example.com,x@example.net,x@example.net
                2026-03-10T10:00:00.300Z,,STOREDRIVER,DELIVER,<one@x>,b@example.com;c@example.com,,,x@example.net,x@example.net
                2026-03-10T10:00:00.400Z,,STOREDRIVER,FAIL,<one@x>,new@example.com,554 5.2.2 mailbox full; quota,,x@example.net,x@example.net
                2026-03-10T10:00:00.500Z,,DSN,DSN,<two@mx>,x@example.net,,,postmaster@example.com,<>
                2026-03-10T10:00:00.600Z,,SMTP,SEND,<two@mx>,x@example.net,250 ok,,postmaster@example.com,<>
                """)
                .rows())
        .containsExactly(
            "|x@example.net|old@example.com|192.0.2.8|bounced|",
            "|x@example.net|team@example.com|192.0.2.8|delivered|");
  }

  @Test
  void aMaildirIsReadWithoutItsIndexAndItsUnfinishedMessages() throws IOException {
    String message = Sample.MBOX.text.substring(Sample.MBOX.text.indexOf('\n') + 1);
    for (String name : List.of("cur", "new", "tmp")) {
      Files.writeString(
          Files.createDirectory(folder.resolve(name)).resolve("1:2,S"),
          message.replace("c@example", "zoë." + name + "@example"));
    }
    Files.write(folder.resolve("dovecot.index"), new byte[] {7, 3, 0, 1, (byte) 0xfe});

    Reading reading = Reading.of(folder);

    assertThat(reading.messages())
        .flatExtracting(Message::deliveries)
        .extracting(Delivery::recipient)
        .containsOnly("b@example.net", "zoë.cur@example.net", "zoë.new@example.net");
    assertThat(reading.report().warnings()).singleElement().asString().contains("dovecot.index");
  }

  @Test
  void anMboxFallsBackToWhenAndWhereAMessageWasStored() {
    Reading reading =
        read(
            Sample.MBOX.text
                + "\nFrom MAILER-DAEMON Wed Mar 11 08:00:00 2026\nDelivered-To: d@example.com\nFrom: x@example.net\nTo: undisclosed-recipients:;\nX-Spam-Flag: NO\n\nHello\n");

    assertThat(reading.rows()).hasSize(3).contains("|x@example.net|d@example.com||delivered|ham");
    assertThat(reading.times()).endsWith("2026-03-11T08:00:00Z");
  }

  @Test
  void otherColumnNamesCanBeGivenAndTheErrorSaysHow() {
    Path csv =
        Reading.write(
            folder.resolve("export"),
            "Time;Absender;Empfänger\n2026-03-10 10:00;a@example.com;b@example.net\n");
    ReadOptions named =
        new ReadOptions(
            null,
            ZoneOffset.UTC,
            null,
            null,
            Map.of("sender", "absender", "recipient", "Empfänger"));

    assertThatThrownBy(() -> Reading.of(csv)).hasMessageContaining("--column sender=NAME");
    assertThat(Reading.of(named, csv).rows()).containsExactly("|a@example.com|b@example.net|||");
  }

  private Reading read(String text) {
    return Reading.of(Reading.write(folder.resolve("log"), text));
  }
}
