package io.sendwatch.service.team;

import io.sendwatch.service.database.DataDirectory;
import java.time.Clock;

/** What a data directory holds about who may use it, and what they did. */
public record Team(Users users, Tokens tokens, SingleToken uploadToken, AuditLog audit) {
  public static Team of(DataDirectory data) {
    return new Team(
        new Users(data.usersFile()),
        new Tokens(data.apiTokensFile(), Clock.systemUTC()),
        new SingleToken(data.tokenFile()),
        new AuditLog(data.auditFile()));
  }
}
