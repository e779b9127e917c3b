package io.sendwatch.service.web;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Bounds how often passwords can be tried. An attempt counts from its start, so haste gains
 * nothing.
 */
final class LoginThrottle {
  static final Duration PERIOD = Duration.ofMinutes(15);

  /** Enough for slips of the finger. */
  static final int PER_USER_AND_ADDRESS = 5;

  /** A team may share an office's address. */
  static final int PER_ADDRESS = 30;

  /** Above what one address can use up, so that no one stranger can lock a user out. */
  static final int PER_USER = 50;

  private final InstantSource clock;

  /** Oldest first. Each costs a slow hash, which keeps their number small. */
  private final List<Attempt> attempts = new ArrayList<>();

  private record Attempt(String user, String address, Instant at) {}

  LoginThrottle(InstantSource clock) {
    this.clock = clock;
  }

  /** Counts an attempt, or else says how long it is until one is allowed. */
  synchronized Optional<Duration> attempt(String user, String address) {
    Instant now = clock.instant();
    attempts.removeIf(attempt -> !attempt.at().plus(PERIOD).isAfter(now));
    Predicate<Attempt> sameUser = attempt -> attempt.user().equals(user);
    Predicate<Attempt> sameAddress = attempt -> attempt.address().equals(address);
    Optional<Instant> free =
        Stream.of(
                freeAt(sameUser.and(sameAddress), PER_USER_AND_ADDRESS),
                freeAt(sameAddress, PER_ADDRESS),
                freeAt(sameUser, PER_USER))
            .flatMap(Optional::stream)
            .max(Comparator.naturalOrder());
    if (free.isEmpty()) {
      attempts.add(new Attempt(user, address, now));
    }
    return free.map(time -> Duration.between(now, time));
  }

  synchronized void succeeded(String user, String address) {
    attempts.removeIf(attempt -> attempt.user().equals(user) && attempt.address().equals(address));
  }

  private Optional<Instant> freeAt(Predicate<Attempt> which, int allowed) {
    List<Attempt> counted = attempts.stream().filter(which).toList();
    return counted.size() < allowed
        ? Optional.empty()
        : Optional.of(counted.get(0).at().plus(PERIOD));
  }
}
