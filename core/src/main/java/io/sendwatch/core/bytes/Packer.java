package io.sendwatch.core.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** Writes numbers and text compactly, for an {@link Unpacker}. Numbers are unsigned LEB128. */
public final class Packer {
  private byte[] bytes = new byte[128];
  private int size;

  public Packer number(long value) {
    makeRoom(10);
    for (; (value & ~0x7FL) != 0; value >>>= 7) {
      bytes[size++] = (byte) (value | 0x80);
    }
    bytes[size++] = (byte) value;
    return this;
  }

  /** A number that is short whenever it is near zero, on either side. */
  public Packer signed(long value) {
    return number((value << 1) ^ (value >> 63));
  }

  /** Eight bytes, for what is as likely to be large as small. */
  public Packer fixed(long value) {
    makeRoom(Long.BYTES);
    Unpacker.LONGS.set(bytes, size, value);
    size += Long.BYTES;
    return this;
  }

  /** Their length, and then the bytes. */
  public Packer bytes(byte[] value) {
    number(value.length);
    makeRoom(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  public Packer text(String text) {
    return bytes(text.getBytes(UTF_8));
  }

  public int size() {
    return size;
  }

  /** What was written. The packer is empty again afterwards. */
  public byte[] take() {
    byte[] written = Arrays.copyOf(bytes, size);
    size = 0;
    return written;
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, size + size / 2));
    }
  }
}
