package io.sendwatch.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A week of mail with a given number of accounts in it. A fifth of them are hosted and send on the
 * last day, and one of those mails 50,000 strangers.
 */
record MillionAccounts(int accounts) {
  static final LocalDate DAY = LocalDate.of(2026, 3, 15);
  static final String DOMAIN = "example.com";

  /** A second hosted domain, with one sender in a thousand, for the queue's domain filter. */
  static final String SMALL_DOMAIN = "example.org";

  static final String HUB = "hub@" + DOMAIN;
  private static final int HUB_RECIPIENTS = 50_000;

  /** Colleagues have neighbouring numbers, which gives the graph its triangles. */
  private static final int CIRCLE = 20;

  int senders() {
    return accounts / 5;
  }

  static String sender(int number) {
    return "user" + number + "@" + (number % 1000 == 999 ? SMALL_DOMAIN : DOMAIN);
  }

  /** Writes it as a delivery CSV, oldest day first. */
  void write(Path file) throws IOException {
    Random random = new Random(5);
    int hubRecipients = Math.min(HUB_RECIPIENTS, accounts / 20);
    int outside = accounts - senders() - hubRecipients;
    try (PrintWriter csv = new PrintWriter(Files.newBufferedWriter(file))) {
      csv.print("time,sender,recipient,client_ip,verdict\n");
      for (int daysBefore = 6; daysBefore >= 0; daysBefore--) {
        for (int sender = 0; sender < senders(); sender += daysBefore == 0 ? 1 : 50) {
          List<String> recipients = new ArrayList<>();
          for (int own = sender; own < outside; own += senders()) {
            recipients.add(outsider(own));
          }
          recipients.add(
              sender(Math.min(senders() - 1, sender / CIRCLE * CIRCLE + random.nextInt(CIRCLE))));
          // One in a hundred also mails a list, with a strong liking for the same few addresses.
          for (int left = random.nextInt(100) == 0 ? random.nextInt(120) : 0; left > 0; left--) {
            recipients.add(outsider((int) (outside * Math.pow(random.nextDouble(), 4))));
          }
          String ip = "198.18." + sender / 8 % 256 + "." + sender / 2048 % 256;
          String verdict = recipients.size() > 110 && random.nextBoolean() ? "spam" : "ham";
          for (String recipient : recipients) {
            row(
                csv,
                DAY.minusDays(daysBefore),
                random.nextInt(86_400),
                sender(sender),
                recipient,
                ip,
                verdict);
          }
        }
      }
      for (int i = 0; i < hubRecipients; i++) {
        row(csv, DAY, i / 50, HUB, outsider(outside + i), "198.19.0.1", "ham");
      }
    }
  }

  /** Half are at three large providers. */
  private static String outsider(int number) {
    return "box" + number + "@mail" + (number % 2 == 0 ? number % 3 : number % 20_011) + ".example";
  }

  private static void row(PrintWriter csv, LocalDate day, int second, String... cells) {
    csv.print(
        day.atStartOfDay(ZoneOffset.UTC).plusSeconds(second).toInstant()
            + ","
            + String.join(",", cells)
            + "\n");
  }
}
