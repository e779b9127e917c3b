package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.service.PlantedSite;
import io.sendwatch.service.database.DataDirectory;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TeamCommandsTest {
  @TempDir static Path folder;
  private static Commands sendwatch;

  @BeforeAll
  static void start() throws IOException {
    PlantedSite.create(new DataDirectory(folder)).close();
    sendwatch = new Commands(folder);
  }

  @Test
  void managesUsersAndTokensAndAuditsThat() {
    assertThat(sendwatch.run("users", "add", "Lead", "--role", "admin").succeeded().out())
        .startsWith("Log in as lead with");
    sendwatch.run("users", "add", "reader", "--role", "viewer", "--sso").succeeded();
    sendwatch.run("users", "role", "reader", "analyst").succeeded();
    assertThat(sendwatch.run("users", "--format", "csv").out())
        .isEqualTo("name,role,password\nlead,admin,true\nreader,analyst,false\n");
    sendwatch.run("users", "remove", "reader").succeeded();
    sendwatch.run("users", "remove", "lead").failed(1, "the only admin");
    sendwatch.run("users", "add", "a b", "--role", "viewer").failed(2, "a name has");
    sendwatch.run("password", "reader").failed(1, "There is no user reader");

    assertThat(
            sendwatch
                .run("tokens", "add", "report", "--role", "viewer", "--days", "7")
                .succeeded()
                .out())
        .matches("\\w{28}\n");
    assertThat(sendwatch.run("tokens", "--format", "csv").rows().get(0))
        .containsEntry("name", "report");
    sendwatch.run("tokens", "remove", "report").succeeded();

    assertThat(sendwatch.run("audit", "--last", "4", "--format", "csv").rows())
        .map(row -> row.get("action") + ": " + row.get("detail"))
        .containsExactly(
            "remove token: report",
            "add token: report viewer",
            "remove user: reader",
            "change role: reader analyst");
  }

  @Test
  void queryRunsAnInvestigationByNameAndNamesTheOptionOfALimit() {
    assertThat(
            sendwatch
                .run(
                    "query",
                    "new-and-busy",
                    "--param",
                    "day=2026-03-11",
                    "--param",
                    "deliveries=1",
                    "--format",
                    "csv")
                .rows())
        .map(row -> row.get("account"))
        .containsExactly("jumper@example.com", "regular@example.com");
    sendwatch
        .run("query", "UNWIND [1, 2, 3] AS x RETURN x", "--max-rows", "2")
        .failed(1, "row limit of 2 rows", "--max-rows");
    assertThat(sendwatch.run("audit", "--last", "1").out()).contains("query", "UNWIND [1, 2, 3]");
  }

  @Test
  void signOnWithoutATrustedProxyIsWrongUsage() {
    sendwatch
        .run("serve", "--port", "0", "--sso-header", "X-User")
        .failed(2, "needs --trusted-proxy");
  }
}
