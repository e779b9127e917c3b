package io.sendwatch.simulator;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Verdict;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The lines that Postfix and Rspamd would log for a message. */
final class LogLines {
  private static final DateTimeFormatter SYSLOG =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSxxx", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final DateTimeFormatter RSPAMD =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** Rspamd names no more recipients than this. */
  private static final int RSPAMD_RECIPIENTS = 8;

  private final Message message;
  private final String client;
  private final String messageId;
  private final boolean refused;

  LogLines(Message message) {
    this.message = message;
    client = "unknown[" + message.origin().clientIp() + "]";
    messageId = "<" + message.id() + "@" + Address.of(message.sender()).domain() + ">";
    refused = message.deliveries().get(0).outcome() == Outcome.REJECTED;
  }

  List<String> postfix() {
    String login = message.origin().login();
    String smtpd = login == null ? "smtpd[2101]" : "submission/smtpd[2102]";
    String id = message.id() + ": ";
    String from = "from=<" + message.sender() + ">";
    List<String> lines = new ArrayList<>();
    lines.add(smtpd + ": connect from " + client);
    lines.add(
        smtpd
            + ": "
            + id
            + "client="
            + client
            + (login == null ? "" : ", sasl_method=PLAIN, sasl_username=" + login));
    lines.add("cleanup[2103]: " + id + "message-id=" + messageId);
    if (refused) {
      String last = message.deliveries().get(message.deliveries().size() - 1).recipient();
      lines.add(
          "cleanup[2103]: "
              + id
              + "milter-reject: END-OF-MESSAGE from "
              + client
              + ": 5.7.1 Spam message rejected; "
              + from
              + " to=<"
              + last
              + "> proto=ESMTP helo=<client.example>");
    } else {
      lines.add(
          "qmgr[2100]: "
              + id
              + from
              + ", size=2048, nrcpt="
              + message.deliveries().size()
              + " (queue active)");
      message.deliveries().forEach(delivery -> lines.add(attempt(id, delivery)));
      lines.add("qmgr[2100]: " + id + "removed");
    }
    lines.add(smtpd + ": disconnect from " + client + " ehlo=1 mail=1 data=1 quit=1");
    String prefix = SYSLOG.format(message.time()) + " mx1 postfix/";
    return lines.stream().map(line -> prefix + line).toList();
  }

  String rspamd() {
    String login = message.origin().login();
    List<String> recipients = message.deliveries().stream().map(Delivery::recipient).toList();
    String named =
        recipients.size() <= RSPAMD_RECIPIENTS
            ? String.join(",", recipients)
            : String.join(",", recipients.subList(0, RSPAMD_RECIPIENTS)) + ",...";
    boolean spam = message.deliveries().get(0).verdict() == Verdict.SPAM;
    String result =
        refused ? "T (reject): [18.00" : spam ? "T (add header): [8.00" : "F (no action): [0.50";
    return RSPAMD.format(message.time())
        + " #1900(normal) <5e9d01>; task; rspamd_task_write_log: id: "
        + messageId
        + ", qid: <"
        + message.id()
        + ">, ip: "
        + message.origin().clientIp()
        + (login == null ? "" : ", user: " + login)
        + ", from: <"
        + message.sender()
        + ">, (default: "
        + result
        + "/15.00] []), len: 2048, time: 40.000ms, dns req: 0, digest: <"
        + message.id()
        + ">, rcpts: <"
        + named
        + ">";
  }

  private static String attempt(String id, Delivery delivery) {
    String to = id + "to=<" + delivery.recipient() + ">, relay=";
    String delays = ", delay=0.3, delays=0.1/0/0.1/0.1, ";
    if (delivery.recipient().endsWith("@" + Scenario.DOMAIN)) {
      return "lmtp[2104]: "
          + to
          + "store.example.com[192.0.2.24]:24"
          + delays
          + "dsn=2.0.0, status=sent (250 2.0.0 Saved)";
    }
    String relay = "mx." + Address.of(delivery.recipient()).domain() + "[192.0.2.25]";
    String bounced = ", status=bounced (host " + relay + " said: ";
    String status =
        switch (delivery.result().failure()) {
          case NONE -> "dsn=2.0.0, status=sent (250 2.0.0 Ok)";
          case BLOCKED ->
              "dsn=5.7.1"
                  + bounced
                  + "554 5.7.1 Message rejected as spam (in reply to end of DATA command))";
          default ->
              "dsn=5.1.1" + bounced + "550 5.1.1 User unknown (in reply to RCPT TO command))";
        };
    return "smtp[2105]: " + to + relay + ":25" + delays + status;
  }
}
