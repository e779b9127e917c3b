package io.sendwatch.service.team;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.Mentions;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Words;
import io.sendwatch.service.database.Secrets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The secrets with which scripts use the API. Each has a role of its own. Only hashes are kept. */
public final class Tokens {
  /** What the log shippers' token is called, which is no API token. */
  public static final String UPLOAD = "upload";

  public static final int MAX_DAYS = 3650;

  private final RecordFile<Entry> file;
  private final Clock clock;

  /**
   * A token, without its secret.
   *
   * @param expires null if it is good until it is removed
   */
  public record Token(
      String name, Role role, String createdBy, Instant created, @Nullable Instant expires) {}

  record Entry(Token token, String hash) {
    Entry blanked(Mentions mentions) {
      String maker = mentions.blanked(token.createdBy());
      return new Entry(
          new Token(token.name(), token.role(), maker, token.created(), token.expires()), hash);
    }
  }

  public Tokens(Path file, Clock clock) {
    this.file = new RecordFile<>(file, Entry.class);
    this.clock = clock;
  }

  /** Oldest first. */
  public List<Token> all() {
    return file.read().stream().map(Entry::token).toList();
  }

  /** Blanks an address as the maker of tokens, which stay good, and returns how many there were. */
  public long blank(Mentions mentions) {
    long made = all().stream().filter(token -> mentions.in(token.createdBy())).count();
    if (made > 0) {
      file.update(entries -> entries.replaceAll(entry -> entry.blanked(mentions)));
    }
    return made;
  }

  /**
   * Makes a token, and returns its secret.
   *
   * @param days how long it is good for; null for no end
   */
  public String add(String name, Role role, @Nullable Integer days, String createdBy) {
    if (days != null && (days < 1 || days > MAX_DAYS)) {
      throw new SendwatchException(
          "A token is good for 1 to " + Words.count(MAX_DAYS, "day") + ".");
    }
    Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
    Token token =
        new Token(
            Users.checkedName(name),
            role,
            createdBy,
            now,
            days == null ? null : now.plus(Duration.ofDays(days)));
    String secret = Secrets.generate();
    file.update(
        entries -> {
          if (token.name().equals(UPLOAD)
              || entries.stream().anyMatch(entry -> entry.token().name().equals(token.name()))) {
            throw new SendwatchException("There already is a token " + token.name() + ".");
          }
          entries.add(new Entry(token, SingleToken.hash(secret)));
        });
    return secret;
  }

  public void remove(String name) {
    file.update(
        entries -> {
          if (!entries.removeIf(entry -> entry.token().name().equals(name))) {
            throw new SendwatchException("There is no token " + name + ".");
          }
        });
  }

  /** Empty if the secret is no token's, or an expired one's. */
  public Optional<Token> withSecret(String secret) {
    byte[] hash = SingleToken.hash(secret).getBytes(UTF_8);
    return file.read().stream()
        .filter(entry -> MessageDigest.isEqual(hash, entry.hash().getBytes(UTF_8)))
        .map(Entry::token)
        .filter(token -> token.expires() == null || clock.instant().isBefore(token.expires()))
        .findFirst();
  }
}
