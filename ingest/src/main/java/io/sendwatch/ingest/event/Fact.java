package io.sendwatch.ingest.event;

import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What one log line says, and where it has been met. */
public final class Fact {

  /** Where a line can be met. One that is read again is met in several. */
  public enum Seen {
    IN_INPUT,
    IN_JOURNAL,
    AMONG_LOOSE_ENDS
  }

  private final Instant time;
  private final String host;
  private final long key;
  private final Place place;
  private final List<Event> events;
  private final Set<Seen> seen;

  /**
   * Holds a line's events.
   *
   * @param key the same for every copy of the line, in whichever file
   */
  public Fact(Instant time, String host, long key, Place place, List<Event> events, Seen where) {
    this.time = time;
    this.host = host;
    this.key = key;
    this.place = place;
    this.events = events;
    seen = EnumSet.of(where);
  }

  public Instant time() {
    return time;
  }

  public String host() {
    return host;
  }

  public long key() {
    return key;
  }

  public Place place() {
    return place;
  }

  public List<Event> events() {
    return events;
  }

  public boolean was(Seen where) {
    return seen.contains(where);
  }

  /** Whether an earlier run read it. */
  public boolean isRemembered() {
    return was(Seen.IN_JOURNAL) || was(Seen.AMONG_LOOSE_ENDS);
  }

  public void alsoMet(Fact copy) {
    seen.addAll(copy.seen);
  }
}
