package io.sendwatch.service.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.sendwatch.core.LabelKind;
import io.sendwatch.ranking.Label;
import io.sendwatch.service.ScoredSite;
import io.sendwatch.service.export.Json;
import io.sendwatch.service.team.SingleToken;
import io.sendwatch.service.team.Users;
import java.net.CookieManager;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyRoutesTest {
  private static final HttpClient ADMIN =
      HttpClient.newBuilder().cookieHandler(new CookieManager()).build();

  @TempDir static Path folder;
  private static Served served;
  private static String bearer;

  @BeforeAll
  static void start() throws Exception {
    ScoredSite site = ScoredSite.in(folder);
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    site.rank(today.minusDays(3), Map.of("ann", 0.8, "bob", 0.6, "cy", 0.1));
    site.rank(today, Map.of("ann", 0.95, "cy", 0.01));
    site.label("dee", today, LabelKind.COMPROMISED, Instant.now());
    bearer = "Bearer " + new SingleToken(site.data().mapTokenFile()).reset();
    String password = new Users(site.data().usersFile()).resetPassword(Users.ADMIN);
    served = Served.on(site.data(), site.database());
    post("login", Map.of("user", Users.ADMIN, "password", password));
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rspamd", "postfix", "exim", "score?account=ann"})
  void mapsNeedTheirTokenEvenWithALogin(String map) throws Exception {
    for (String wrong : List.of("", "Bearer ", "Bearer wrong", "Basic !!", "Basic eA==")) {
      assertThat(send(to("maps/" + map).header("Authorization", wrong)).statusCode())
          .as(wrong)
          .isEqualTo(401);
    }
    assertThat(send(to("maps/" + map).header("Authorization", bearer)).body())
        .contains("ann@example.com");
  }

  @Test
  void anUnchangedMapIsNotSentAgain() throws Exception {
    HttpRequest.Builder map = to("maps/rspamd").header("Authorization", bearer);
    map.header("If-None-Match", send(map).headers().firstValue("ETag").orElseThrow());

    HttpResponse<String> head = send(map.method("HEAD", HttpRequest.BodyPublishers.noBody()));
    assertThat(head.statusCode()).isEqualTo(304);
    assertThat(head.headers().firstValue("Expires")).isPresent();
  }

  @Test
  void countsWhatAThresholdHitsOnPastDays() throws Exception {
    JsonNode above = get("policy/backtest?threshold=0.5");
    assertThat(above.findValuesAsText("accounts")).containsExactly("2", "1");
    assertThat(above.findValuesAsText("messages")).containsExactly("4", "2");
    assertThat(get("policy/backtest?threshold=0.05&side=below").findValuesAsText("recipients"))
        .containsExactly("0", "5");
    assertThat(get("policy/backtest?threshold=7").get("error").asText()).contains("from 0 to 1");
  }

  @Test
  void aReleaseCountsAtOnceAndKeepsTheLabel() throws Exception {
    assertThat(get("policy").findValuesAsText("account")).contains("dee@example.com");

    JsonNode released =
        post("policy/release", Map.of("account", "Dee@example.com", "note", "Cleaned"));

    assertThat(released.at("/assessment/basis").asText()).isEqualTo("released");
    assertThat(released.at("/release/author").asText()).isEqualTo(Users.ADMIN);
    assertThat(get("policy").findValuesAsText("account")).containsExactly("ann@example.com");
    assertThat(served.store().labels().standing())
        .extracting(Label::kind)
        .containsExactly(LabelKind.COMPROMISED);
    assertThat(post("policy/release", Map.of("account", "typo@example.com")).get("error").asText())
        .startsWith("There is no account typo@example.com");
  }

  @Test
  void theExemptListIsEdited() throws Exception {
    assertThat(post("policy/exemptions", Map.of("name", "@Example.com")).findValuesAsText("name"))
        .containsExactly("@example.com");
    assertThat(get("policy/account?id=ann@example.com").findValuesAsText("basis"))
        .containsExactly("exempt");

    post("policy/exemptions/remove", Map.of("name", "@example.com"));
    assertThat(get("policy/account?id=ann@example.com").findValuesAsText("treatment"))
        .containsExactly("hold");
    assertThat(post("policy/exemptions", Map.of("name", "example.com")).get("error").asText())
        .contains("a domain such as @example.com");
  }

  private static JsonNode get(String path) throws Exception {
    return Json.MAPPER.readTree(send(to("api/" + path)).body());
  }

  private static JsonNode post(String path, Map<String, String> body) throws Exception {
    HttpRequest.Builder request =
        to("api/" + path)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(Json.MAPPER.writeValueAsString(body)));
    return Json.MAPPER.readTree(send(request).body());
  }

  private static HttpRequest.Builder to(String path) {
    return HttpRequest.newBuilder(served.server().url().resolve(path));
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return ADMIN.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}
