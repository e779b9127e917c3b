package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Version;
import java.net.URI;
import java.time.Duration;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.SecurityException;

/** The operator's own Neo4j. The graph is in the user's home database. */
public final class Neo4jServer {
  private static final String SUPPORTED = "5.26";

  /** Outlasts a cluster's change of leader, and still lets a web request end in an answer. */
  private static final Duration RETRY_FOR = Duration.ofSeconds(10);

  private final URI uri;
  private final String user;
  private final String password;

  /**
   * Connects to nothing yet.
   *
   * @param password empty for a server that asks for none
   * @throws IllegalArgumentException without repeating the URI, which may hold a password
   */
  public Neo4jServer(String uri, String user, String password) {
    if (uri.contains("@")) {
      throw new IllegalArgumentException(
          "--neo4j must not hold a login. Use --neo4j-user, and SENDWATCH_NEO4J_PASSWORD or --neo4j-password-file");
    }
    if (!uri.matches(
        "(neo4j|bolt)(\\+s|\\+ssc)?://([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?/?(\\?[\\w=&.-]+)?")) {
      throw new IllegalArgumentException("--neo4j needs a URI such as neo4j://db.example.com:7687");
    }
    this.uri = URI.create(uri);
    this.user = user;
    this.password = password;
  }

  /** Fails, saying what to change, unless the server is fit to hold our graph. */
  public Driver connect() {
    Driver driver = logIn();
    try {
      requireVersion(driver);
      requirePlugin(driver);
    } catch (RuntimeException e) {
      driver.close();
      throw e;
    }
    return driver;
  }

  @Override
  public String toString() {
    return "Neo4j at " + uri;
  }

  private Driver logIn() {
    try {
      return Drivers.connect(
          uri,
          password.isEmpty() ? AuthTokens.none() : AuthTokens.basic(user, password),
          RETRY_FOR);
    } catch (SecurityException e) {
      throw new SendwatchException(
          this
              + (password.isEmpty()
                  ? " needs a password"
                  : " refused the user " + user + " or the password")
              + ". Check --neo4j-user, and SENDWATCH_NEO4J_PASSWORD or --neo4j-password-file.",
          e);
    } catch (Neo4jException | IllegalArgumentException e) {
      throw new SendwatchException(
          this
              + " does not answer. Check that it runs, the host and port, and whether it needs neo4j+s:// for TLS.",
          e);
    }
  }

  private void requireVersion(Driver driver) {
    String version;
    try {
      version =
          Drivers.value(driver, "CALL dbms.components() YIELD versions RETURN versions[0]")
              .asString();
    } catch (SecurityException e) {
      throw new SendwatchException(
          this
              + " lets "
              + user
              + " log in and do nothing. Change its first password, or give it a role.",
          e);
    }
    if (!version.startsWith(SUPPORTED + ".")) {
      throw new SendwatchException(
          this + " is version " + version + ", and Sendwatch needs " + SUPPORTED + ".");
    }
  }

  private void requirePlugin(Driver driver) {
    String install =
        " Put sendwatch-plugin.jar "
            + Version.CURRENT
            + " in its plugins folder, as the only one of ours, and restart it.";
    String version;
    try {
      version = Drivers.value(driver, "RETURN sendwatch.version()").asString();
    } catch (ClientException e) {
      throw new SendwatchException(
          this
              + " has not loaded our plugin."
              + install
              + " If it has a dbms.security.procedures.allowlist, add sendwatch.* to that.",
          e);
    }
    if (!version.equals(Version.CURRENT)) {
      throw new SendwatchException(
          this + " has our plugin " + version + ", of another release." + install);
    }
    try {
      driver.executableQuery("CALL sendwatch.server.hazards()").execute();
    } catch (ClientException e) {
      throw new SendwatchException(
          this
              + " has sandboxed our plugin. Add sendwatch.* to dbms.security.procedures.unrestricted in neo4j.conf, and restart it.",
          e);
    }
  }
}
