package io.sendwatch.simulator;

import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/** Numbers a day's messages and hands them on in order of time, holding only those not yet due. */
final class Dispatch {
  static final int DAY_MILLIS = 86_400_000;

  private static final HexFormat QUEUE_ID = HexFormat.of().withUpperCase();

  /** A message before it has an id, at a millisecond of the day. */
  record Letter(int millis, Origin origin, String sender, List<Delivery> deliveries) {}

  private final PriorityQueue<Letter> waiting =
      new PriorityQueue<>(Comparator.comparingInt(Letter::millis));
  private final Instant midnight;
  private final Consumer<Message> mail;
  private long lastId;

  Dispatch(LocalDate day, Consumer<Message> mail) {
    this.mail = mail;
    midnight = day.atStartOfDay(ZoneOffset.UTC).toInstant();
    lastId = day.toEpochDay() << Integer.SIZE;
  }

  /** Sends a letter that is no older than the last one sent this way. */
  void now(Letter letter) {
    releaseUntil(letter.millis());
    release(letter);
  }

  /** Holds a letter until its time. One for after midnight is never sent. */
  void later(Letter letter) {
    waiting.add(letter);
  }

  void finish() {
    releaseUntil(DAY_MILLIS - 1);
  }

  private void releaseUntil(int millis) {
    while (!waiting.isEmpty() && waiting.element().millis() <= millis) {
      release(waiting.remove());
    }
  }

  private void release(Letter letter) {
    mail.accept(
        new Message(
            QUEUE_ID.toHexDigits(++lastId, 12),
            midnight.plusMillis(letter.millis()),
            letter.origin(),
            letter.sender(),
            letter.deliveries()));
  }
}
