package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An analyst's morning, in Chromium, against the real command. */
class BrowserIT {
  /** Cytoscape keeps its instance on the container. */
  private static final String GRAPH = "document.querySelector('.canvas')._cyreg.cy";

  @TempDir Path folder;

  @Test
  void logsInOpensASuspectSeesItsGraphAndLabelsItForGood() throws Exception {
    Launcher sendwatch = new Launcher(folder);
    try (Browser browser = new Browser()) {
      String password;
      String account;
      try (Launcher.Running demo = sendwatch.start("demo", "--port", "0")) {
        password = demo.password();
        browser.open(demo.url());
        browser.logIn("admin");
        browser.find("[role=alert]", "password is wrong");
        browser.screenshot("login");
        browser.logIn(password);
        browser.find(".model", "Ranked by the sendwatch model");
        browser.screenshot("suspects");

        browser.find("[type=checkbox]").click();
        browser.find(".suspects tbody tr:first-child", "Not tagged");
        account = browser.find(".suspects a").getText();
        assertThat(Files.readString(folder.resolve("the data/demo-logs/attacks.csv")))
            .contains("2026-03-15," + account);
        browser.find(".suspects a").click();
        assertThat(browser.find(".shown", "contacts").getText())
            .matches("50 of [\\d,]+ contacts · \\d+ IPs?");
        browser.find(".canvas canvas");
        assertThat(browser.script("return " + GRAPH + ".nodes('.hosted, .outside').length"))
            .isEqualTo(50L);
        browser.script(GRAPH + ".nodes('.ip')[0].emit('mouseover')");
        browser.find(".detail", "sent from this IP");

        browser.find("[name=note]").sendKeys("Password reset, owner called");
        browser.find(".labelling button", "Compromised").click();
        browser.find(".labelling li", "Password reset, owner called");
        browser.screenshot("account");
        assertThat(browser.errors()).allMatch(error -> error.contains("401"));
        assertThat(
                (List<?>)
                    browser.script(
                        "return performance.getEntriesByType('resource').map(entry => entry.name)"))
            .hasSizeGreaterThan(10)
            .allMatch(url -> url.toString().startsWith("http://127.0.0.1:"));
        // Killed, not stopped: a label that was acknowledged is on disk.
        demo.process().destroyForcibly();
      }

      try (Launcher.Running again = sendwatch.start("serve", "--port", "0")) {
        browser.open(again.url());
        browser.logIn(password);
        assertThat(browser.find(".suspects tr", account).getText()).contains("Compromised");
        browser.find("button", "Rank now").click();
        browser.find(".model", "labels cover 1 account-day");
      }
    }
  }

  @Test
  void markupInAnAddressStaysTextAndMoreMailCanBeUploaded() throws Exception {
    String address = "\"<img src=x onerror=alert(1)>/#&?\"@example.com";
    String cell = "\"" + address.replace("\"", "\"\"") + "\"";
    Files.writeString(
        folder.resolve("mail.csv"),
        "time,sender,recipient\n2026-03-10," + cell + ",b@example.net\n");
    try (Browser browser = new Browser();
        Launcher.Running run =
            new Launcher(folder)
                .start("run", "--domain", "example.com", "--port", "0", "mail.csv")) {
      browser.open(run.url());
      browser.logIn(run.password());
      browser.find(".suspects a", address).click();
      browser.find("h1", address);
      browser.find(".deliveries a", "b@example.net").click();
      browser.find(".panel", "Outside accounts are not ranked");
      assertThat(browser.script("return document.querySelectorAll('main img').length"))
          .isEqualTo(0L);

      browser.find("[type=search]").sendKeys("nobody@example.com\n");
      browser.find("[role=alert]", "There is no account nobody@example.com");

      browser.find("header a", "Add mail").click();
      browser
          .find("[type=file]")
          .sendKeys(Files.writeString(folder.resolve("notes.txt"), "Dear all").toString());
      browser.find("[role=alert]", "notes.txt is not in a known format");
      browser
          .find("[type=file]")
          .sendKeys(
              Files.writeString(
                      folder.resolve("more.csv"),
                      "time,from,to\n2026-03-11,new@example.com,b@example.net\n")
                  .toString());
      browser.find(".ingested", "1 delivery, 1 new");
      browser.screenshot("upload");
      browser.find(".ingested a").click();
      browser.find("button", "Rank now").click();
      browser.find(".suspects a", "new@example.com");
    }
  }
}
