package io.sendwatch.service.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.ingest.TrustedNetworks;
import io.sendwatch.service.Certificates;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.database.Database;
import io.sendwatch.service.team.Team;
import io.sendwatch.service.team.Users;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlsTest {

  @TempDir static Path folder;
  private static KeyStore keys;

  @BeforeAll
  static void makeCertificates() throws Exception {
    keys = Certificates.write(folder.resolve("server.crt"), folder.resolve("server.key"));
    Certificates.write(folder.resolve("other.crt"), folder.resolve("other.key"));
  }

  @Test
  void servesHttpsWithASecureCookieAndBelievesNoUntrustedProxy() throws Exception {
    DataDirectory data = new DataDirectory(folder.resolve("data"));
    Entrance entrance =
        new Entrance(
            new ListenAddress("127.0.0.1", 0),
            Tls.read(folder.resolve("server.crt"), folder.resolve("server.key")),
            new ReverseProxy(new TrustedNetworks(List.of("192.0.2.0/24")), "X-User"));
    Served served = Served.on(data, Database.open(data, notice -> {}), entrance);
    try {
      String password = Team.of(data).users().resetPassword(Users.ADMIN);
      Client client =
          new Client(
              trusting(),
              served.server().url(),
              List.of("X-User", "admin", "X-Forwarded-For", "192.0.2.1"));

      assertThat(served.server().url()).hasScheme("https");
      client.get("/api/session").refused(401, "Log in first");
      assertThat(client.logIn("admin", password).header("Set-Cookie")).contains("Secure");
      assertThat(Team.of(data).audit().latest("admin", "", 1).get(0).address())
          .isEqualTo("127.0.0.1");
    } finally {
      served.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "server.crt, other.key, is not the key of",
    "server.crt, server.crt, holds no unencrypted PKCS #8 key",
    "absent.crt, server.key, cannot be read"
  })
  void wrongFilesAreToldBeforeServing(String certificate, String key, String why) {
    assertThatThrownBy(() -> Tls.read(folder.resolve(certificate), folder.resolve(key)))
        .isInstanceOf(SendwatchException.class)
        .hasMessageContaining(why);
  }

  private static HttpClient trusting() throws GeneralSecurityException {
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(keys);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return HttpClient.newBuilder().sslContext(context).build();
  }
}
