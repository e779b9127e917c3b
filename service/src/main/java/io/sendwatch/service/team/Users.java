package io.sendwatch.service.team;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.service.database.Secrets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Who may log in, and as what. A change that cannot be made is a SendwatchException. */
public final class Users {
  public static final String ADMIN = "admin";

  /** Length is all that is asked of a password, since logins are throttled. */
  private static final int MIN_PASSWORD_LENGTH = 12;

  private final RecordFile<Entry> file;

  /**
   * A user, without secrets.
   *
   * @param hasPassword false for one who comes only through single sign-on
   */
  public record User(String name, Role role, boolean hasPassword) {}

  public record Entry(String name, Role role, @Nullable PasswordHash password) {
    public User user() {
      return new User(name, role, password != null);
    }
  }

  public Users(Path file) {
    this.file = new RecordFile<>(file, Entry.class);
  }

  /** The name of a user or a token as it is kept, or an IllegalArgumentException. */
  public static String checkedName(String written) {
    String name = folded(written);
    if (!name.matches("[a-z0-9][a-z0-9._@+-]{0,79}")) {
      throw new IllegalArgumentException(
          "a name has 1 to 80 of a-z, 0-9 and . _ @ + -, and begins with a letter or a digit");
    }
    return name;
  }

  /** Only ASCII is folded, so that no other letter can pass for one of a name's. */
  public static String folded(String written) {
    String name = written.strip();
    return name.matches("\\p{ASCII}*") ? name.toLowerCase(Locale.ROOT) : name;
  }

  public boolean isEmpty() {
    return file.read().isEmpty();
  }

  /** In the order of their names. */
  public List<User> all() {
    return file.read().stream().map(Entry::user).sorted(Comparator.comparing(User::name)).toList();
  }

  /** Adds a user with a random password, and returns it. Only its hash is kept. */
  public String add(String name, Role role) {
    String password = Secrets.generate();
    add(new Entry(checkedName(name), role, PasswordHash.of(password)));
    return password;
  }

  /** Adds a user who comes only through single sign-on. */
  public void addWithoutPassword(String name, Role role) {
    add(new Entry(checkedName(name), role, null));
  }

  public void setRole(String name, Role role) {
    change(name, entry -> new Entry(name, role, entry.password()));
  }

  public void remove(String name) {
    change(name, entry -> null);
  }

  /**
   * Gives a user a new random password, and returns it. {@link #ADMIN} is added if need be, so
   * whoever owns the data directory can always get in.
   */
  public String resetPassword(String name) {
    if (name.equals(ADMIN) && find(name).isEmpty()) {
      return add(name, Role.ADMIN);
    }
    String password = Secrets.generate();
    setPassword(name, password);
    return password;
  }

  public void setPassword(String name, String password) {
    if (password.codePointCount(0, password.length()) < MIN_PASSWORD_LENGTH) {
      throw new SendwatchException(
          "A password has at least " + MIN_PASSWORD_LENGTH + " characters.");
    }
    PasswordHash hash = PasswordHash.of(password);
    change(name, entry -> new Entry(name, entry.role(), hash));
  }

  public Optional<Entry> find(String name) {
    return file.read().stream().filter(entry -> entry.name().equals(name)).findFirst();
  }

  private void add(Entry added) {
    file.update(
        entries -> {
          if (entries.stream().anyMatch(entry -> entry.name().equals(added.name()))) {
            throw new SendwatchException("There already is a user " + added.name() + ".");
          }
          entries.add(added);
        });
  }

  private void change(String name, Function<Entry, @Nullable Entry> replacement) {
    file.update(
        entries -> {
          Entry old =
              entries.stream()
                  .filter(entry -> entry.name().equals(name))
                  .findFirst()
                  .orElseThrow(() -> new SendwatchException("There is no user " + name + "."));
          entries.remove(old);
          Optional.ofNullable(replacement.apply(old)).ifPresent(entries::add);
          if (old.role() == Role.ADMIN
              && entries.stream().noneMatch(entry -> entry.role() == Role.ADMIN)) {
            throw new SendwatchException(name + " is the only admin. Make another one first.");
          }
        });
  }

  /** The names of those who can be given work. */
  public List<String> assignable() {
    return all().stream()
        .filter(user -> user.role().includes(Role.ANALYST))
        .map(User::name)
        .toList();
  }
}
