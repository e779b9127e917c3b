package io.sendwatch.procedures;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Address;
import io.sendwatch.core.outbox.Bundle;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** Bundle nodes as they were when first asked for, with changes that are saved together. */
final class Bundles {
  private final Transaction tx;
  private final StoredMail mail;
  private final Map<Key, Open> open = new LinkedHashMap<>();
  private final Set<Key> changed = new LinkedHashSet<>();

  private record Key(LocalDate day, int shard) {}

  private record Open(@Nullable Node node, Bundle bundle) {}

  Bundles(Transaction tx) {
    this.tx = tx;
    mail = new StoredMail(tx);
  }

  /** The bundle that an account's day belongs in. */
  Bundle of(Address account, LocalDate day) {
    return open.computeIfAbsent(
            new Key(day, Bundle.shard(account)),
            key -> {
              Node node = mail.findBundle(account, day);
              return new Open(
                  node, node == null ? new Bundle() : Bundle.unpack(StoredMail.packed(node)));
            })
        .bundle();
  }

  void markChanged(Address account, LocalDate day) {
    changed.add(new Key(day, Bundle.shard(account)));
  }

  void save() {
    for (Key key : changed) {
      Open now = requireNonNull(open.get(key));
      Node node = now.node() != null ? now.node() : create(key);
      if (now.bundle().isEmpty()) {
        node.delete();
      } else {
        node.setProperty("packed", now.bundle().pack());
      }
    }
  }

  private Node create(Key key) {
    Node node = tx.createNode(Schema.BUNDLE);
    node.setProperty("day", key.day());
    node.setProperty("shard", (long) key.shard());
    return node;
  }
}
