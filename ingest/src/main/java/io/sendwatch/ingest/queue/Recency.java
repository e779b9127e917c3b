package io.sendwatch.ingest.queue;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Members in the order in which they were last touched. They carry the links themselves, so that
 * touching one, which nearly every log line does, needs neither a look-up nor an allocation.
 */
final class Recency<T extends Recency.Member<T>> {
  private @Nullable T oldest;
  private @Nullable T newest;
  private int size;

  /** It can be in one order at a time. */
  abstract static class Member<T> {
    @Nullable T older;
    @Nullable T newer;
  }

  @Nullable T oldest() {
    return oldest;
  }

  int size() {
    return size;
  }

  /** Oldest first. */
  Stream<T> stream() {
    return Stream.iterate(oldest, Objects::nonNull, member -> member.newer);
  }

  /** Makes it the newest, whether or not it was a member. */
  void touch(T member) {
    if (member.equals(newest)) {
      return;
    }
    if (member.newer != null) {
      remove(member);
    }
    member.older = newest;
    if (newest == null) {
      oldest = member;
    } else {
      newest.newer = member;
    }
    newest = member;
    size++;
  }

  void remove(T member) {
    if (member.older == null) {
      oldest = member.newer;
    } else {
      member.older.newer = member.newer;
    }
    if (member.newer == null) {
      newest = member.older;
    } else {
      member.newer.older = member.older;
    }
    member.older = null;
    member.newer = null;
    size--;
  }
}
