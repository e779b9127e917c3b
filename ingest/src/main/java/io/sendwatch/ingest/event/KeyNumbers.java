package io.sendwatch.ingest.event;

import java.util.Arrays;

/** Numbers distinct keys from 0, in the order in which they come. The keys must be well mixed. */
final class KeyNumbers {
  private static final int SMALLEST = 8;

  private long[] keys;

  /** Open addressing, at most half full. A slot holds its key's number plus 1. */
  private int[] slots;

  private int size;

  KeyNumbers(int expected) {
    keys = new long[Integer.highestOneBit(Math.max(expected, SMALLEST) * 2 - 1)];
    slots = new int[keys.length * 2];
  }

  /** The key's number. For a new key, that is the size before the call. */
  int number(long key) {
    if (size == keys.length) {
      grow();
    }
    int slot = slotOf(key);
    if (slots[slot] == 0) {
      keys[size] = key;
      slots[slot] = ++size;
    }
    return slots[slot] - 1;
  }

  int size() {
    return size;
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = Long.hashCode(key) & mask;
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    keys = Arrays.copyOf(keys, size * 2);
    slots = new int[size * 4];
    for (int number = 0; number < size; number++) {
      slots[slotOf(keys[number])] = number + 1;
    }
  }
}
