package io.sendwatch.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code ./sendwatch serve} in a process of its own, and a logged-in client of it. */
final class RunningSendwatch implements AutoCloseable {
  private final Process server;
  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .cookieHandler(new CookieManager())
          .build();
  private final URI url;

  RunningSendwatch(Path data) throws IOException, InterruptedException {
    String password = find("with the password (\\w+)", run(data, "password").lines());
    server = start(data, "serve", "--port", "0");
    try {
      url = URI.create(find("ready at (\\S+)", server.inputReader(UTF_8).lines()));
      post("api/login", "{\"user\": \"admin\", \"password\": \"" + password + "\"}");
    } catch (IOException | InterruptedException | RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Runs a command to its end, and returns what it printed. */
  static String run(Path data, String... words) throws IOException, InterruptedException {
    Process command = start(data, words);
    String printed = new String(command.getInputStream().readAllBytes(), UTF_8);
    if (command.waitFor() != 0) {
      throw new SendwatchException("sendwatch " + words[0] + " failed.");
    }
    return printed;
  }

  String get(String path) throws IOException, InterruptedException {
    return send(HttpRequest.newBuilder(url.resolve(path)));
  }

  String post(String path, String json) throws IOException, InterruptedException {
    return send(
        HttpRequest.newBuilder(url.resolve(path))
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json)));
  }

  @Override
  public void close() {
    server.destroy();
    server.onExit().join();
  }

  private String send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() >= 300) {
      throw new SendwatchException(
          response.uri() + " answered " + response.statusCode() + ": " + response.body());
    }
    return response.body();
  }

  private static Process start(Path data, String... words) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("sendwatch.root", "."), "sendwatch").toString()));
    command.addAll(List.of(words));
    command.addAll(List.of("--data", data.toString()));
    return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
  }

  private static String find(String pattern, Stream<String> lines) {
    return lines
        .map(Pattern.compile(pattern)::matcher)
        .filter(Matcher::find)
        .findFirst()
        .orElseThrow(() -> new SendwatchException("Sendwatch did not start."))
        .group(1);
  }
}
