package io.sendwatch.service.cli;

import static java.util.Objects.requireNonNull;

import io.sendwatch.core.Words;
import io.sendwatch.service.policy.Policy;
import io.sendwatch.service.policy.PolicyServer;
import io.sendwatch.service.policy.Rules;
import io.sendwatch.service.policy.Treatment;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Driver;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** How a server acts on its scores. */
final class PolicyOptions {
  @Option(
      names = "--policy-port",
      paramLabel = "PORT",
      converter = Ranges.Port.class,
      description = "Answer Postfix's policy requests on this port. Default: no policy server.")
  private @Nullable Integer port;

  @Option(
      names = "--policy-host",
      paramLabel = "ADDRESS",
      defaultValue = "127.0.0.1",
      description = "The policy server's address. Default: ${DEFAULT-VALUE}.")
  private String host;

  @Option(
      names = "--enforce",
      description = "Let the policy server act. Without this it only records what it would do.")
  private boolean enforce;

  @Option(
      names = "--policy-action",
      paramLabel = "ACTION",
      converter = Action.class,
      description = "How mail is stopped: hold (default), defer or reject.")
  private Treatment action = Rules.USUAL.action();

  @Option(
      names = "--stop-above",
      paramLabel = "SCORE",
      converter = Ranges.Share.class,
      description = "Stop the mail of higher scores; 1 for never. Default: ${DEFAULT-VALUE}.")
  private double stopAbove = Rules.USUAL.stopAbove();

  @Option(
      names = "--throttle-above",
      paramLabel = "SCORE",
      converter = Ranges.Share.class,
      description = "Throttle the mail of higher scores; 1 for never. Default: ${DEFAULT-VALUE}.")
  private double throttleAbove = Rules.USUAL.throttleAbove();

  @Option(
      names = "--trust-below",
      paramLabel = "SCORE",
      converter = Ranges.Share.class,
      description = "Trust accounts that stay lower; 0 for never. Default: ${DEFAULT-VALUE}.")
  private double trustBelow = Rules.USUAL.trustBelow();

  @Option(
      names = "--trust-route",
      paramLabel = "TRANSPORT:HOP",
      description = "Where Postfix sends trusted mail, instead of to its content_filter.")
  private @Nullable String trustRoute;

  @Option(
      names = "--score-days",
      paramLabel = "DAYS",
      converter = ScoreDays.class,
      description =
          "For how many days a score counts, its own included. Default: ${DEFAULT-VALUE}.")
  private int scoreDays = Rules.USUAL.scoreDays();

  @Option(
      names = "--restrict-cap",
      paramLabel = "SHARE",
      converter = Ranges.Share.class,
      description =
          "The greatest share of senders that scores alone restrict. Default: ${DEFAULT-VALUE}.")
  private double cap = Rules.USUAL.cap();

  /** Fails if an option is wrong, so call it before any long work. */
  void check() {
    rules();
    if (enforce && port == null) {
      throw new UsageException("--enforce needs --policy-port");
    }
  }

  void requireFreePort() {
    Optional.ofNullable(address()).ifPresent(PolicyServer::requireFree);
  }

  Policy start(Driver driver, Terminal terminal, Consumer<String> warnings) {
    Policy policy = new Policy(rules(), address(), driver, Clock.systemUTC(), warnings);
    String mode = enforce ? "enforces" : "only observes";
    policy.address().ifPresent(at -> terminal.print("The policy server " + mode + ", at " + at));
    return policy;
  }

  private @Nullable InetSocketAddress address() {
    return port == null ? null : new InetSocketAddress(host, port);
  }

  private Rules rules() {
    try {
      return new Rules(
          enforce, action, stopAbove, throttleAbove, trustBelow, trustRoute, scoreDays, cap);
    } catch (IllegalArgumentException e) {
      throw new UsageException(requireNonNull(e.getMessage()));
    }
  }

  static final class Action implements ITypeConverter<Treatment> {
    @Override
    public Treatment convert(String text) throws Exception {
      Treatment[] choices =
          Stream.of(Treatment.values()).filter(Treatment::stops).toArray(Treatment[]::new);
      return Sendwatch.converter(word -> Words.choose(word, "an action", choices)).convert(text);
    }
  }

  /** Each day's scores are kept in memory. */
  static final class ScoreDays extends Ranges.Whole {
    ScoreDays() {
      super(1, 14);
    }
  }
}
