package io.sendwatch.core.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each distinct text the next number, from 0. It holds them as bytes in one array, in a third
 * of the memory of a map of strings, and gives the garbage collector nothing to walk.
 */
public final class Names {
  private byte[] texts = new byte[256];
  private final Ints ends = new Ints();
  private long[] fingerprints = new long[16];

  /** Open addressing, at most half full. A slot holds a number plus one, or 0. */
  private int[] slots = new int[32];

  public Names() {
    ends.add(0);
  }

  public int number(String text) {
    long fingerprint = Fingerprint.of(text);
    byte[] utf8 = text.getBytes(UTF_8);
    int slot = slot(fingerprint, utf8);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    int number = size();
    append(utf8, fingerprint);
    slots[slot] = number + 1;
    if (2 * size() > slots.length) {
      grow();
    }
    return number;
  }

  /** The text's number, or -1 if it has none. */
  public int find(String text) {
    return slots[slot(Fingerprint.of(text), text.getBytes(UTF_8))] - 1;
  }

  /** The number of a text with this {@link Fingerprint}, or -1. */
  public int find(long fingerprint) {
    return slots[slot(fingerprint, null)] - 1;
  }

  public String text(int number) {
    return new String(texts, ends.get(number), ends.get(number + 1) - ends.get(number), UTF_8);
  }

  public long fingerprint(int number) {
    return fingerprints[number];
  }

  public int size() {
    return ends.size() - 1;
  }

  /** All numbers, in the order of their texts' bytes. */
  public int[] sorted() {
    long[] keys = LongStream.range(0, size()).toArray();
    sort(keys, 0, keys.length, 0);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  /**
   * Sorts by the four bytes from this depth on, put above each number, and then ties by the next.
   */
  private void sort(long[] keys, int from, int to, int depth) {
    boolean anyLonger = false;
    for (int i = from; i < to; i++) {
      int number = (int) keys[i];
      int start = ends.get(number) + depth;
      int end = ends.get(number + 1);
      long part = 0;
      for (int at = start; at < start + Integer.BYTES; at++) {
        part = part << 8 | (at < end ? texts[at] & 0xFF : 0);
      }
      keys[i] = (part << 32 | number) ^ Long.MIN_VALUE;
      anyLonger |= start + Integer.BYTES < end;
    }
    Arrays.sort(keys, from, to);
    for (int first = from, next = from + 1; anyLonger && first < to; first = next++) {
      while (next < to && keys[next] >>> 32 == keys[first] >>> 32) {
        next++;
      }
      if (next - first > 1) {
        sort(keys, first, next, depth + Integer.BYTES);
      }
    }
  }

  /** The slot that the text is in, or else the free one where it belongs. */
  private int slot(long fingerprint, byte @Nullable [] utf8) {
    for (int slot = home(fingerprint); ; slot = (slot + 1) & (slots.length - 1)) {
      int number = slots[slot] - 1;
      if (number < 0
          || (fingerprints[number] == fingerprint
              && (utf8 == null
                  || Arrays.equals(
                      texts, ends.get(number), ends.get(number + 1), utf8, 0, utf8.length)))) {
        return slot;
      }
    }
  }

  private int home(long fingerprint) {
    return (int) (fingerprint >>> 32) & (slots.length - 1);
  }

  private void append(byte[] utf8, long fingerprint) {
    int start = ends.get(size());
    int end = Math.addExact(start, utf8.length);
    if (end > texts.length) {
      texts = Arrays.copyOf(texts, (int) Math.min(Integer.MAX_VALUE - 8, end + end / 2L));
    }
    if (size() == fingerprints.length) {
      fingerprints = Arrays.copyOf(fingerprints, size() + size() / 2);
    }
    System.arraycopy(utf8, 0, texts, start, utf8.length);
    fingerprints[size()] = fingerprint;
    ends.add(end);
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int number = 0; number < size(); number++) {
      int slot = home(fingerprints[number]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] = number + 1;
    }
  }
}
