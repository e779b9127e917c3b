package io.sendwatch.service.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sendwatch.service.store.Interventions;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The protocol and the decisions, over real connections. */
class PolicyServerTest {
  private static final String RCPT = "protocol_state=RCPT";

  private final Situation site =
      new Situation()
          .scored("spammer", 0.99)
          .scored("busy", 0.9)
          .scored("calm", 0.001)
          .steady("calm");
  private final AtomicReference<Snapshot> snapshot =
      new AtomicReference<>(site.under(Situation.ENFORCING));
  private final Ledger ledger = new Ledger();
  private final PolicyServer server =
      new PolicyServer(
          new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
          new Gate(snapshot::get, ledger, Clock.fixed(Situation.NOON, ZoneOffset.UTC))
              ::newConversation);

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void looksUpTheLoginElseTheSender() throws IOException {
    try (Client postfix = new Client()) {
      assertThat(postfix.ask(RCPT, "sasl_username=Spammer", "sender=calm@example.com"))
          .startsWith("HOLD");
      assertThat(postfix.ask(RCPT, "sasl_username=calm", "sender=spammer@example.com"))
          .isEqualTo("DUNNO");
      assertThat(postfix.ask(RCPT, "sasl_username=", "sender=Spammer+a=b@example.com"))
          .startsWith("HOLD");
      assertThat(postfix.ask(RCPT, "sender=")).isEqualTo("DUNNO");
      assertThat(postfix.ask(RCPT, "sender=" + "x".repeat(3000))).isEqualTo("DUNNO");
    }
  }

  @Test
  void defersOrRejectsIfToldTo() throws IOException {
    try (Client postfix = new Client()) {
      snapshot.set(site.under(Situation.enforcing(Treatment.DEFER, 1)));
      assertThat(postfix.ask(RCPT, "sasl_username=spammer")).startsWith("450 4.7.1 ");
      snapshot.set(site.under(Situation.enforcing(Treatment.REJECT, 1)));
      assertThat(postfix.ask(RCPT, "sasl_username=spammer")).startsWith("550 5.7.1 ");
    }
  }

  @Test
  void byDefaultItOnlyRecordsWhatItWouldHaveDone() throws IOException {
    snapshot.set(site.under(Rules.USUAL));
    try (Client postfix = new Client()) {
      for (String message : List.of("instance=1", "instance=1", "instance=2")) {
        assertThat(postfix.ask(RCPT, message, "sasl_username=spammer")).isEqualTo("DUNNO");
      }
      assertThat(postfix.ask("protocol_state=DATA", "instance=2", "sasl_username=spammer"))
          .isEqualTo("DUNNO");
    }

    assertThatThrownBy(
            () ->
                ledger.drainTo(
                    sums -> {
                      throw new IllegalStateException("the database is down");
                    }))
        .hasMessage("the database is down");
    List<Interventions.Intervention> recorded = new ArrayList<>();
    ledger.drainTo(recorded::addAll);
    ledger.drainTo(recorded::addAll);
    assertThat(recorded)
        .containsExactly(
            new Interventions.Intervention(
                new Interventions.Kind(Situation.TODAY, "spammer@example.com", true, "hold", false),
                2,
                3));
  }

  @Test
  void aForgerCannotUseUpTheOwnersAllowance() throws IOException {
    try (Client postfix = new Client()) {
      for (String who : List.of("sender=busy@example.com", "sasl_username=busy")) {
        for (int i = 0; i < 10; i++) {
          assertThat(postfix.ask(RCPT, who)).isEqualTo("DUNNO");
        }
        assertThat(postfix.ask(RCPT, who)).startsWith("450 4.7.1 ");
        assertThat(postfix.ask("protocol_state=DATA", who)).isEqualTo("DUNNO");
      }
    }
  }

  @Test
  void trustNeedsTheLoginAndEndsWithTheAllowance() throws IOException {
    String thirty = "protocol_state=DATA\nrecipient_count=30";
    try (Client postfix = new Client()) {
      assertThat(postfix.ask(thirty, "sender=calm@example.com")).isEqualTo("DUNNO");
      assertThat(postfix.ask(thirty, "sasl_username=calm"))
          .isEqualTo("FILTER smtp:[127.0.0.1]:10025");
      assertThat(postfix.ask(thirty, "sasl_username=calm")).isEqualTo("DUNNO");
    }
  }

  static Stream<String> badRequests() {
    return Stream.of(
        "GET / HTTP/1.1\r\n\r\nrequest=smtpd_access_policy\n\n",
        "\n",
        "request=something_else\n\n",
        "request=smtpd_access_policy\nrecipient_count=many\n\n",
        "x".repeat(20_000),
        "name=value\n".repeat(2000));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("badRequests")
  void aBadRequestClosesItsOwnConnectionOnly(String bad) throws IOException {
    try (Client postfix = new Client();
        Client broken = new Client()) {
      postfix.write("request=smtpd_access_policy\nsasl_user");
      broken.write(bad);

      assertThat(broken.wasClosed()).isTrue();
      postfix.write("name=spammer\n\n");
      assertThat(postfix.answer()).startsWith("HOLD");
    }
  }

  @Test
  void aPortInUseIsNamed() {
    assertThatThrownBy(() -> PolicyServer.requireFree(server.address()))
        .hasMessageContainingAll("port " + server.address().getPort(), "--policy-port");
  }

  private final class Client implements AutoCloseable {
    private final Socket socket =
        new Socket(server.address().getAddress(), server.address().getPort());
    private final BufferedReader in =
        new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));

    Client() throws IOException {
      // Only there so that a hang ends the test.
      socket.setSoTimeout(60_000);
    }

    String ask(String... attributes) throws IOException {
      write("request=smtpd_access_policy\n" + String.join("\n", attributes) + "\n\n");
      return answer();
    }

    void write(String text) throws IOException {
      socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    String answer() throws IOException {
      String line = in.readLine();
      assertThat(line).startsWith("action=");
      assertThat(in.readLine()).isEmpty();
      return line.substring("action=".length());
    }

    boolean wasClosed() throws IOException {
      try {
        return in.read() < 0;
      } catch (SocketException reset) {
        return true;
      }
    }

    @Override
    public void close() throws IOException {
      socket.close();
    }
  }
}
