package io.sendwatch.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.team.Role;
import io.sendwatch.service.team.Team;
import io.sendwatch.service.team.Users;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The console and each role, in Chromium, against the real command. */
class TeamIT {
  private static final String EDITOR = "document.querySelector('.CodeMirror').CodeMirror";
  private static final Map<Role, String> PASSWORDS = new EnumMap<>(Role.class);

  @TempDir static Path folder;
  private static DataDirectory data;
  private static Browser browser;
  private static Launcher.Running server;
  private static int boltPort;

  @BeforeAll
  static void start() throws Exception {
    browser = new Browser();
    data = new DataDirectory(folder.resolve("the data"));
    PlantedSite.create(data).close();
    for (Role role : Role.values()) {
      PASSWORDS.put(role, Team.of(data).users().add(role.word(), role));
    }
    boltPort = Programs.freePort();
    server =
        new Launcher(folder).start("serve", "--port", "0", "--bolt-port", String.valueOf(boltPort));
  }

  @AfterEach
  void nothingBrokeThePolicyOrThrew() {
    assertThat(browser.errors()).allMatch(error -> error.contains("responded with a status of 4"));
    browser.find("button", "Log out").click();
    browser.find("[name=user]");
  }

  @AfterAll
  static void stop() {
    Optional.ofNullable(server).ifPresent(Launcher.Running::close);
    Optional.ofNullable(browser).ifPresent(Browser::close);
  }

  @Test
  void anAnalystRunsALinkedQueryOnlyByChoiceAndSavesIt() throws Exception {
    String markup = "<img src=x onerror=alert(1)>";
    logIn(
        Role.ANALYST,
        "page=console&cypher="
            + encoded("RETURN $text AS linked")
            + "&parameters="
            + encoded("{\"text\": \"" + markup + "\"}"));
    browser.find(".cm-keyword", "RETURN");
    assertThat(browser.find("header").getText())
        .contains("Console")
        .doesNotContain("Team", "Add mail");
    assertThat(Team.of(data).audit().latest("analyst", "linked", 1)).isEmpty();

    browser.find(".CodeMirror textarea").sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
    browser.find(".console-rows td", markup);
    assertThat(browser.script("return document.querySelectorAll('main img').length")).isEqualTo(0L);

    browser.script(
        "HTMLAnchorElement.prototype.click = function () { document.body.append(Object.assign(document.createElement('output'), {textContent: this.download})) }");
    browser.find("button", "Export CSV").click();
    browser.find("output", "query.csv");

    browser.find("button", "Save for the team").click();
    browser.find(".console-save [name=name]").sendKeys("Echo\n");
    browser.find(".console-library button", "Saved").click();
    browser.find(".console-library li", "Saved by analyst");

    browser.find(".console-library button", "Investigations").click();
    browser.find(".opener", "ips-of-spammers").click();
    browser.find(".CodeMirror", "SENT_FROM");
    browser.find("button.primary", "Run").click();
    browser.find(".console-result footer", "4 nodes, 3 relationships");
    browser.screenshot("console");
    browser.find(".console-result button", "Table").click();
    browser.find(".console-rows", "promo1@example.com");

    browser.script(EDITOR + ".replaceRange('MATCH (n) DELETE n', {line: 0, ch: 0}, {line: 99})");
    browser.find("button.primary", "Run").click();
    browser.find("[role=alert]", "read-only");

    browser.find(".console-library button", "History").click();
    browser.find(".opener", "AS linked").click();
    browser.find(".CodeMirror", "RETURN $text AS linked");
  }

  @Test
  void aViewerIsOfferedNoMoreThanReadingAndTheirOwnPassword() throws Exception {
    logIn(Role.VIEWER, "page=console");
    browser.find("[role=alert]", "needs the role analyst");
    assertThat(browser.find("header").getText()).doesNotContain("Console", "Team", "Add mail");

    browser.find("header a", "viewer").click();
    browser.find("[name=current]").sendKeys(PASSWORDS.get(Role.VIEWER));
    browser.find("[name=replacement]").sendKeys("a long new phrase");
    browser.find("[name=again]").sendKeys("a long new phrase\n");
    browser.find("[role=status]", "Your password is changed");
  }

  @Test
  void anAdminAddsAUserAndATokenAndFindsBothInTheAuditLog() throws Exception {
    logIn(Role.ADMIN, "page=team");
    browser.find(".users [name=name]").sendKeys("trainee\n");
    browser.find(".users .secret", "The password of trainee");
    browser.find(".users tr", "trainee");
    browser.find(".tokens [name=name]").sendKeys("report\n");
    browser.find(".tokens tr", "by admin");

    browser.find(".audit [name=text]").sendKeys("add\n");
    browser.find(".audit tr", "add token");
    browser.screenshot("team");
    assertThat(Team.of(data).users().all()).contains(new Users.User("trainee", Role.ANALYST, true));
    assertThat(data.path().resolve("neo4j-address")).hasContent("bolt://127.0.0.1:" + boltPort);
  }

  private static void logIn(Role role, String fragment) throws Exception {
    browser.open(server.url() + "#" + fragment);
    browser.find("[name=user]").clear();
    browser.find("[name=user]").sendKeys(role.word());
    browser.logIn(PASSWORDS.get(role));
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
