package io.sendwatch.ingest.queue;

import static java.util.Collections.emptyList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The latest queue entries with each id. */
final class EntryIndex {
  /** More uses of one id than this, within the time that entries linger, are not told apart. */
  private static final int MAX_SHARING_AN_ID = 100;

  private final Map<String, QueueEntry> latest = new HashMap<>();

  /** Oldest first, and only for the few ids that several entries have. */
  private final Map<String, List<QueueEntry>> earlier = new HashMap<>();

  void add(String id, QueueEntry entry) {
    QueueEntry before = latest.put(id, entry);
    if (before != null) {
      List<QueueEntry> same = earlier.computeIfAbsent(id, unused -> new ArrayList<>(1));
      same.add(before);
      if (same.size() >= MAX_SHARING_AN_ID) {
        same.remove(0);
      }
    }
  }

  void remove(String id, QueueEntry entry) {
    boolean wasLatest = latest.remove(id, entry);
    List<QueueEntry> same = earlier.get(id);
    if (same == null) {
      return;
    }
    if (wasLatest) {
      latest.put(id, same.remove(same.size() - 1));
    } else {
      same.remove(entry);
    }
    if (same.isEmpty()) {
      earlier.remove(id);
    }
  }

  boolean has(String id) {
    return latest.containsKey(id);
  }

  /** Oldest first. */
  List<QueueEntry> all(String id) {
    QueueEntry last = latest.get(id);
    List<QueueEntry> all = new ArrayList<>(earlier.getOrDefault(id, emptyList()));
    if (last != null) {
      all.add(last);
    }
    return all;
  }

  @Nullable QueueEntry latest(String id, Predicate<QueueEntry> wanted) {
    QueueEntry last = latest.get(id);
    if (last == null || wanted.test(last)) {
      return last;
    }
    List<QueueEntry> same = earlier.getOrDefault(id, emptyList());
    for (int i = same.size() - 1; i >= 0; i--) {
      if (wanted.test(same.get(i))) {
        return same.get(i);
      }
    }
    return null;
  }
}
