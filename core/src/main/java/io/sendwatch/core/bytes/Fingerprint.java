package io.sendwatch.core.bytes;

/**
 * A 64-bit hash of text: FNV-1a, then MurmurHash3's finaliser. Stores rely on it never changing.
 */
public final class Fingerprint {
  private Fingerprint() {}

  public static long of(String text) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    hash = (hash ^ (hash >>> 33)) * 0xff51afd7ed558ccdL;
    hash = (hash ^ (hash >>> 33)) * 0xc4ceb9fe1a85ec53L;
    return hash ^ (hash >>> 33);
  }
}
