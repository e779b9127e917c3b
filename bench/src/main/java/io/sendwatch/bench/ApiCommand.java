package io.sendwatch.bench;

import io.sendwatch.core.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "api",
    description = "Time the workbench's requests on a store with a million accounts.")
final class ApiCommand implements Callable<Integer> {
  private static final int WARM_UP = 30;
  private static final int REQUESTS = 100;

  /** The requests that are known to be slow get fewer, to keep the run short. */
  private static final int FEW_REQUESTS = 20;

  private static final String DAY = "day=" + MillionAccounts.DAY;

  @Spec private CommandSpec spec;

  @Option(
      names = "--store",
      paramLabel = "DIR",
      required = true,
      description = "Where to build the store. One that is there is used again.")
  private Path folder;

  @Option(names = "--accounts", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  private int accounts = 1_000_000;

  private final Random random = new Random(1);
  private final List<List<Object>> rows = new ArrayList<>();

  private interface Request {
    void send() throws IOException, InterruptedException;
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    MillionAccounts mail = new MillionAccounts(accounts);
    Path data = folder.resolve("data");
    if (!Files.exists(data)) {
      Path csv = Files.createDirectories(folder).resolve("mail.csv");
      mail.write(csv);
      RunningSendwatch.run(
          data,
          "ingest",
          "--domain",
          MillionAccounts.DOMAIN + "," + MillionAccounts.SMALL_DOMAIN,
          csv.toString());
    }
    RunningSendwatch.run(data, "rank");
    String counted =
        RunningSendwatch.run(data, "query", "--format", "csv", "MATCH (a:Account) RETURN count(a)")
            .lines()
            .toList()
            .get(1);
    try (RunningSendwatch server = new RunningSendwatch(data)) {
      measure(server, mail);
    }
    Report report = new Report(spec.commandLine().getOut());
    report.heading(
        "Requests, one at a time, on " + Words.number(Long.parseLong(counted)) + " accounts");
    report.table(List.of("Request", "Median, ms", "95th percentile, ms"), rows);
    return 0;
  }

  private void measure(RunningSendwatch server, MillionAccounts mail)
      throws IOException, InterruptedException {
    List<String> top =
        Pattern.compile("\"account\":\"([^\"]+)\"")
            .matcher(server.get("api/suspects?top=500&" + DAY))
            .results()
            .map(found -> found.group(1))
            .toList();
    for (int i = 0; i < top.size(); i += 5) {
      server.post(
          "api/labels",
          "{\"accounts\": [\""
              + top.get(i)
              + "\"], \"label\": \"spammer\", \"day\": \""
              + MillionAccounts.DAY
              + "\"}");
    }
    // Analysts open suspects as often as any account, and those have far more mail.
    Supplier<String> account =
        () ->
            DAY
                + "&id="
                + (random.nextBoolean()
                    ? top.get(random.nextInt(top.size()))
                    : MillionAccounts.sender(random.nextInt(mail.senders())));
    Supplier<String> typed =
        () ->
            List.of("user", "box", "mail", "198.18.").get(random.nextInt(4)) + random.nextInt(200);
    time("Baseline: /health", REQUESTS, () -> server.get("health"));
    time("Queue, top 100 open", REQUESTS, () -> server.get("api/suspects?state=open&" + DAY));
    time(
        "Queue, a small domain",
        REQUESTS,
        () ->
            server.get(
                "api/suspects?state=open&domain=" + MillionAccounts.SMALL_DOMAIN + "&" + DAY));
    time("Queue, confirmed", REQUESTS, () -> server.get("api/suspects?state=confirmed&" + DAY));
    time("Queue, already tagged", REQUESTS, () -> server.get("api/suspects?tagged=yes&" + DAY));
    time("Search", REQUESTS, () -> server.get("api/search?q=" + typed.get()));
    time("Account", REQUESTS, () -> server.get("api/account?" + account.get()));
    time("Account's activity", REQUESTS, () -> server.get("api/account/activity?" + account.get()));
    time(
        "Account's deliveries",
        REQUESTS,
        () -> server.get("api/account/deliveries?limit=500&" + account.get()));
    time("Similar accounts", REQUESTS, () -> server.get("api/account/similar?" + account.get()));
    time("Graph, 1 hop", REQUESTS, () -> server.get("api/account/graph?" + account.get()));
    time("Graph, 2 hops", REQUESTS, () -> server.get("api/account/graph?hops=2&" + account.get()));
    time(
        "Graph of the account with most neighbours",
        FEW_REQUESTS,
        () -> server.get("api/account/graph?id=" + MillionAccounts.HUB + "&" + DAY));
  }

  private void time(String name, int requests, Request request)
      throws IOException, InterruptedException {
    for (int i = 0; i < Math.min(WARM_UP, requests); i++) {
      request.send();
    }
    double[] millis = new double[requests];
    for (int i = 0; i < requests; i++) {
      long start = System.nanoTime();
      request.send();
      millis[i] = (System.nanoTime() - start) / 1e6;
    }
    Arrays.sort(millis);
    rows.add(
        List.of(
            name,
            Math.round(millis[requests / 2]),
            Math.round(millis[(int) Math.ceil(0.95 * requests) - 1])));
  }
}
