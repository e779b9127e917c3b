package io.sendwatch.service.policy;

import io.sendwatch.core.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The look-up tables that mail servers load. Their keys are logins. */
public enum MapFormat {
  /** For multimap: a symbol, with the score as its weight. A confirmed account weighs 1. */
  RSPAMD {
    @Override
    Optional<String> suffix(Assessment account, Rules rules) {
      double weight = account.basis() == Basis.CONFIRMED ? 1 : account.scoreOrZero();
      return Optional.of(String.format(Locale.ROOT, " SENDWATCH:%.3f", weight));
    }
  },

  /** An access table. It cannot count recipients, so it leaves throttled accounts out. */
  POSTFIX {
    @Override
    Optional<String> suffix(Assessment account, Rules rules) {
      return Optional.of(account.treatment())
          .filter(Treatment::stops)
          .map(treatment -> " " + Gate.actionFor(treatment, rules));
    }
  },

  /** For lsearch: hold, defer, reject, or a throttled account's recipients an hour. */
  EXIM {
    @Override
    Optional<String> suffix(Assessment account, Rules rules) {
      return Optional.of(account.treatment())
          .filter(Treatment::restricts)
          .map(treatment -> ": " + (treatment.stops() ? Words.of(treatment) : account.allowance()));
    }
  };

  /** Nothing that any of the formats reads as a comment, a quote, a pattern or the key's end. */
  private static final Pattern PLAIN =
      Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.'=&+-]*@[\\p{L}\\p{M}\\p{N}_.-]+");

  /** What follows an account's key on its line, if the table has a use for the account. */
  abstract Optional<String> suffix(Assessment account, Rules rules);

  /** The whole table. It is never empty, which some readers would take for a failed download. */
  public String write(Snapshot snapshot) {
    StringBuilder lines = new StringBuilder("# Written by Sendwatch\n");
    int leftOut = 0;
    for (Assessment account : snapshot.listed().toList()) {
      Optional<String> suffix = suffix(account, snapshot.rules());
      if (suffix.isEmpty()) {
        continue;
      }
      if (PLAIN.matcher(account.account()).matches()) {
        logins(account.account(), snapshot)
            .forEach(login -> lines.append(login).append(suffix.get()).append('\n'));
      } else {
        leftOut++;
      }
    }
    if (leftOut > 0) {
      lines.append("# Left out for a name that cannot be a key: ").append(leftOut).append('\n');
    }
    return lines.toString();
  }

  /** The address, and the bare name if that logs in to the same account. */
  private static List<String> logins(String account, Snapshot snapshot) {
    String bare = account.substring(0, account.indexOf('@'));
    return snapshot.accountOf(bare).id().equals(account)
        ? List.of(account, bare)
        : List.of(account);
  }
}
