package io.sendwatch.ingest.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the values of one block compactly. {@link BlockReader} has a twin of each method. */
final class BlockWriter {
  /** How many names are remembered: enough for the queue ids and processes of a few seconds. */
  static final int NAMES = 1024;

  private static final int LONGEST_NUMBER = 10;

  private final @Nullable String[] names = new String[NAMES];
  private ByteBuffer bytes;

  BlockWriter(int expectedSize) {
    bytes = ByteBuffer.allocate(expectedSize);
  }

  /** All that was written. */
  ByteBuffer written() {
    return bytes.duplicate().flip();
  }

  /** Seven bits to a byte, with the sign in the lowest, so that small numbers are short. */
  BlockWriter number(long value) {
    reserve(LONGEST_NUMBER);
    long rest = (value << 1) ^ (value >> 63);
    for (; (rest & ~0x7f) != 0; rest >>>= 7) {
      bytes.put((byte) (rest | 0x80));
    }
    bytes.put((byte) rest);
    return this;
  }

  BlockWriter hash(long value) {
    reserve(Long.BYTES);
    bytes.putLong(value);
    return this;
  }

  BlockWriter flag(boolean value) {
    return number(value ? 1 : 0);
  }

  BlockWriter constant(Enum<?> value) {
    return number(value.ordinal());
  }

  BlockWriter text(@Nullable String value) {
    if (value == null) {
      return number(-1);
    }
    byte[] encoded = value.getBytes(UTF_8);
    number(encoded.length).reserve(encoded.length);
    bytes.put(encoded);
    return this;
  }

  /** Text that is likely to come again soon, and is then written as its slot in a table. */
  BlockWriter name(String value) {
    int slot = value.hashCode() & (NAMES - 1);
    if (value.equals(names[slot])) {
      return number(slot);
    }
    names[slot] = value;
    return number(~slot).text(value);
  }

  <T> BlockWriter list(Collection<T> values, Consumer<T> each) {
    number(values.size());
    values.forEach(each);
    return this;
  }

  private void reserve(int count) {
    if (bytes.remaining() < count) {
      bytes = ByteBuffer.allocate(bytes.capacity() * 2 + count).put(bytes.flip());
    }
  }
}
