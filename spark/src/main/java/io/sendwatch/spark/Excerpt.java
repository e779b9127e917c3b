package io.sendwatch.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Window;
import io.sendwatch.core.outbox.SentMessage;
import io.sendwatch.ingest.table.DeliveryCsvWriter;
import io.sendwatch.spark.mail.MailTable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The mail that suspects' pages show: all that they sent and received in a window, and the mail
 * among their contacts of its last week.
 */
final class Excerpt {
  /** What the picture of a neighbourhood shows unless an analyst asks for more. */
  private static final int CONTACT_DAYS = 7;

  private static final String QUERY =
      """
      WITH deliveries AS (
        SELECT account, hosted, day, id, time, sender, ip, explode(deliveries) AS delivery
        FROM mail WHERE day BETWEEN :first AND :last
      ),
      own AS (
        SELECT *, account IN (SELECT value FROM suspects) OR delivery.recipient IN (SELECT value FROM suspects) AS own
        FROM deliveries
      ),
      contacts AS (SELECT explode(array(account, delivery.recipient)) AS contact FROM own WHERE own AND day >= :recent)
      SELECT account, hosted, id, time, sender, ip, array(delivery) AS deliveries
      FROM (
        SELECT * FROM own WHERE own
        UNION ALL
        SELECT * FROM own
        WHERE NOT own AND account IN (SELECT contact FROM contacts) AND delivery.recipient IN (SELECT contact FROM contacts)
      )
      """;

  private Excerpt() {}

  /** Writes it as a delivery CSV, and returns the number of deliveries. */
  static long write(Dataset<Row> mail, List<Address> suspects, Window window, OutputStream out)
      throws IOException {
    SparkSession spark = mail.sparkSession();
    mail.createOrReplaceTempView("mail");
    spark
        .createDataset(suspects.stream().map(Address::id).toList(), Encoders.STRING())
        .createOrReplaceTempView("suspects");
    Iterator<Row> rows =
        spark
            .sql(
                QUERY,
                Map.<String, Object>of(
                    "first",
                    window.first(),
                    "recent",
                    new Window(window.last(), CONTACT_DAYS).first(),
                    "last",
                    window.last()))
            .toLocalIterator();
    long count = 0;
    try (DeliveryCsvWriter csv = new DeliveryCsvWriter(new OutputStreamWriter(out, UTF_8), true)) {
      for (; rows.hasNext(); count++) {
        csv.write(message(rows.next()));
      }
    }
    return count;
  }

  /** A hosted account is written as the login, so that ingest attributes the mail as we did. */
  private static Message message(Row row) {
    SentMessage sent = MailTable.message(row);
    String login = row.<Boolean>getAs("hosted") ? row.getAs("account") : null;
    return new Message(
        sent.id(),
        sent.time(),
        new Origin.Client(login, sent.ip()),
        sent.sender(),
        sent.deliveries().entrySet().stream()
            .map(to -> new Delivery(to.getKey().id(), to.getValue()))
            .toList());
  }
}
