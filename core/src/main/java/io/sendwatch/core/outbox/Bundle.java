package io.sendwatch.core.outbox;

import io.sendwatch.core.Address;
import io.sendwatch.core.bytes.Fingerprint;
import io.sendwatch.core.bytes.Packer;
import io.sendwatch.core.bytes.Unpacker;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The packed outboxes of one day's senders in one shard. Most of a large site's senders are
 * outsiders who write once, and a node for each one's outbox would double the cost of ingest.
 *
 * <pre>
 * bundle = (account outbox)...    in order of account
 * </pre>
 */
public final class Bundle {
  /** A hundred senders in each on a large provider's day, and one at a small site. */
  public static final int SHARDS = 1 << 16;

  private final Map<Address, byte[]> outboxes = new TreeMap<>();

  /** The shard that an account's mail is in, on every day. */
  public static int shard(Address account) {
    return (int) (Fingerprint.of(account.id()) & (SHARDS - 1));
  }

  public static Bundle unpack(byte[] packed) {
    Bundle bundle = new Bundle();
    unpack(packed, bundle.outboxes::put);
    return bundle;
  }

  /** Hands over each sender with its packed outbox. */
  public static void unpack(byte[] packed, BiConsumer<Address, byte[]> outboxes) {
    for (Unpacker in = new Unpacker(packed); in.hasMore(); ) {
      outboxes.accept(new Address(in.text()), in.bytes());
    }
  }

  /** An empty outbox, if the account has none here. */
  public Outbox outbox(Address account) {
    byte[] packed = outboxes.get(account);
    return packed == null ? new Outbox() : Outbox.unpack(packed);
  }

  public boolean has(Address account) {
    return outboxes.containsKey(account);
  }

  /** Sets an account's packed outbox, and returns whether that changed anything. */
  public boolean put(Address account, byte[] outbox) {
    return !Arrays.equals(outbox, outboxes.put(account, outbox));
  }

  /** Returns whether the account had an outbox. */
  public boolean remove(Address account) {
    return outboxes.remove(account) != null;
  }

  public boolean isEmpty() {
    return outboxes.isEmpty();
  }

  public byte[] pack() {
    Packer out = new Packer();
    outboxes.forEach((account, outbox) -> out.text(account.id()).bytes(outbox));
    return out.take();
  }
}
