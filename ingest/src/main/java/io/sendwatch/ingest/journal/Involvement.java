package io.sendwatch.ingest.journal;

import static java.util.Objects.requireNonNullElse;

import io.sendwatch.core.Address;
import io.sendwatch.core.Mentions;
import io.sendwatch.ingest.Site;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.FactSource;
import io.sendwatch.ingest.queue.Assembler;
import io.sendwatch.ingest.queue.Finished;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The facts that name an account, and the others of the same messages. Those would still tell whom
 * it mailed and from where, and a later run would make a wrong message of them.
 */
final class Involvement {
  private static final ClassValue<RecordComponent[]> FIELDS =
      new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
          return type.getRecordComponents();
        }
      };

  private final Address account;
  private final Site site;
  private final Mentions mentions;
  private final Set<Long> naming = new HashSet<>();
  private final Map<Long, Fact> byKey = new HashMap<>();

  Involvement(Address account, Site site) {
    this.account = account;
    this.site = site;
    mentions = new Mentions(account);
  }

  /** Adds what it finds among facts that are in order. */
  void search(FactSource facts) throws IOException {
    Assembler assembler = new Assembler(false, this::finished);
    for (Fact fact = facts.next(); fact != null; fact = facts.next()) {
      if (isIn(fact.events())) {
        naming.add(fact.key());
        byKey.put(fact.key(), fact);
      }
      assembler.accept(fact);
    }
    assembler.finish();
  }

  Collection<Fact> facts() {
    return byKey.values();
  }

  boolean includes(Fact fact) {
    return byKey.containsKey(fact.key());
  }

  private void finished(Finished finished) {
    if (!finished.hasFact(fact -> naming.contains(fact.key()))) {
      return;
    }
    boolean own =
        finished.messages().stream()
            .anyMatch(sent -> isIn(requireNonNullElse(sent.origin().login(), sent.sender())));
    // Somebody else's connection may have carried other messages, which still need its login.
    finished.facts().stream()
        .filter(fact -> own || !opensSession(fact))
        .forEach(fact -> byKey.put(fact.key(), fact));
  }

  private static boolean opensSession(Fact fact) {
    return fact.events().stream()
        .allMatch(event -> event instanceof Event.Connected || event instanceof Event.LoggedIn);
  }

  /** Looks into every field, so that a new kind of event cannot be overlooked. */
  private boolean isIn(@Nullable Object value) {
    if (value instanceof String text) {
      return text.indexOf('@') >= 0 ? mentions.in(text) : isBareName(text);
    }
    if (value instanceof Collection<?> values) {
      return values.stream().anyMatch(this::isIn);
    }
    if (value instanceof Record) {
      for (RecordComponent field : FIELDS.get(value.getClass())) {
        if (isIn(read(field, value))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Logins and local recipients are often logged without their domain. */
  private boolean isBareName(String text) {
    return !text.isBlank()
        && text.length() <= Address.MAX_WRITTEN_LENGTH
        && account.id().regionMatches(true, 0, text, 0, 1)
        && (Address.of(text).equals(account) || site.accountOf(text).equals(account));
  }

  private static @Nullable Object read(RecordComponent field, Object owner) {
    try {
      return field.getAccessor().invoke(owner);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("an event's " + field + " is not public", e);
    }
  }
}
