package io.sendwatch.core.outbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.Address;
import io.sendwatch.core.Failure;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Verdict;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The stored bytes of an outbox. Stores hold these for good, so a change needs a new version byte.
 *
 * <pre>
 * outbox   = version count message...
 * message  = id millis sender ip count delivery...    millis: since the message before, zigzag
 * delivery = recipient result                         result: failure * 32 + outcome * 4 + verdict
 * text     = 0 length utf8 | n                        n: the nth text already written, from 1
 * </pre>
 *
 * <p>Numbers are unsigned LEB128. An absent IP is the empty text.
 */
final class OutboxFormat {
  private static final int VERSION = 1;

  // The position in these lists is the stored code, whatever order the enums are declared in.
  private static final List<Outcome> OUTCOMES =
      List.of(
          Outcome.UNKNOWN, Outcome.DEFERRED, Outcome.REJECTED, Outcome.BOUNCED, Outcome.DELIVERED);
  private static final List<Verdict> VERDICTS = List.of(Verdict.NONE, Verdict.HAM, Verdict.SPAM);

  private static final List<Failure> FAILURES =
      List.of(Failure.NONE, Failure.OTHER, Failure.UNKNOWN_RECIPIENT, Failure.BLOCKED);

  private OutboxFormat() {}

  static byte[] write(List<SentMessage> messages) {
    Output out = new Output();
    out.number(VERSION);
    out.number(messages.size());
    long previous = 0;
    for (SentMessage message : messages) {
      long step = message.time().toEpochMilli() - previous;
      previous += step;
      out.text(message.id());
      out.number((step << 1) ^ (step >> 63));
      out.text(message.sender());
      out.text(Objects.requireNonNullElse(message.ip(), ""));
      out.number(message.deliveries().size());
      message
          .deliveries()
          .forEach(
              (recipient, result) -> {
                out.text(recipient.id());
                out.number(
                    FAILURES.indexOf(result.failure()) * 32L
                        + OUTCOMES.indexOf(result.outcome()) * 4L
                        + VERDICTS.indexOf(result.verdict()));
              });
    }
    return out.bytes.toByteArray();
  }

  static void read(byte[] packed, Consumer<SentMessage> messages) {
    try {
      read(new Input(packed), messages);
    } catch (IndexOutOfBoundsException e) {
      throw new IllegalArgumentException("the packed messages are cut short or damaged", e);
    }
  }

  private static void read(Input in, Consumer<SentMessage> messages) {
    long version = in.number();
    if (version != VERSION) {
      throw new IllegalArgumentException(
          "the messages are packed in format " + version + "; this Sendwatch reads " + VERSION);
    }
    long millis = 0;
    for (long left = in.number(); left > 0; left--) {
      String id = in.text();
      long step = in.number();
      millis += (step >>> 1) ^ -(step & 1);
      String sender = in.text();
      String ip = in.text();
      SortedMap<Address, Result> deliveries = new TreeMap<>();
      for (long recipients = in.number(); recipients > 0; recipients--) {
        Address recipient = new Address(in.text());
        int code = (int) in.number();
        deliveries.put(
            recipient,
            new Result(
                OUTCOMES.get(code / 4 % 8), VERDICTS.get(code % 4), FAILURES.get(code / 32)));
      }
      Instant time = Instant.ofEpochMilli(millis);
      messages.accept(new SentMessage(id, time, sender, ip.isEmpty() ? null : ip, deliveries));
    }
  }

  private static final class Output {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final Map<String, Integer> written = new HashMap<>();

    void number(long value) {
      for (; (value & ~0x7FL) != 0; value >>>= 7) {
        bytes.write((int) (value & 0x7F) | 0x80);
      }
      bytes.write((int) value);
    }

    void text(String text) {
      Integer earlier = written.putIfAbsent(text, written.size() + 1);
      if (earlier != null) {
        number(earlier);
        return;
      }
      byte[] utf8 = text.getBytes(UTF_8);
      number(0);
      number(utf8.length);
      bytes.writeBytes(utf8);
    }
  }

  private static final class Input {
    private final byte[] bytes;
    private final List<String> texts = new ArrayList<>();
    private int position;

    Input(byte[] bytes) {
      this.bytes = bytes;
    }

    long number() {
      long value = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = bytes[position++];
        value |= (next & 0x7FL) << shift;
        if (next >= 0) {
          return value;
        }
      }
    }

    String text() {
      int earlier = (int) number();
      if (earlier != 0) {
        return texts.get(earlier - 1);
      }
      int length = (int) number();
      String text = new String(bytes, position, length, UTF_8);
      position += length;
      texts.add(text);
      return text;
    }
  }
}
