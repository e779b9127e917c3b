package io.sendwatch.bench.scale;

import static java.util.stream.Collectors.toMap;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.sendwatch.bench.scale.Launcher.Run;
import io.sendwatch.bench.scale.MeteredProcess.Ended;
import io.sendwatch.bench.scale.Results.Baseline;
import io.sendwatch.bench.scale.Results.Target;
import io.sendwatch.bench.scale.Workshop.Format;
import io.sendwatch.bench.scale.Workshop.Mail;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** From a day's files to its ranked list in an empty store, and the same at a tenth of the size. */
record DayPart(Workshop workshop, Day day, Format format) implements Part {
  private static final Target FULL_DAY = Target.seconds(20 * 60);

  /** Ten times the input may cost twelve times the time. */
  private static final Target GROWTH = Target.timesAsLong(12);

  @Override
  public void measure(Results results) throws IOException, InterruptedException {
    Day tenth = new Day(day.fraction() / 10, day.number());
    describe(workshop.shape(day), results);
    Usage small = run(tenth, results);
    Usage large = run(day, results);
    results.add("growth to " + day.size(), large, new Baseline(tenth.size(), small), GROWTH);
  }

  /** Leaves the store as the workshop's ranked one. */
  Usage run(Day size, Results results) throws IOException, InterruptedException {
    Launcher launcher = workshop.launcher();
    Mail mail = workshop.mail(size, format);
    Map<String, Boolean> tagged =
        rows(Files.readString(mail.truth())).stream()
            .collect(toMap(r -> r.getField("account"), r -> Boolean.valueOf(r.getField("tagged"))));
    Path kept = Folders.vacate(workshop.rankedStore(size));
    Path data = workshop.scratch("day");
    Ended ingest = launcher.ingest(data, mail.files());
    results.add("ingest, " + size.size(), ingest);
    Run rank = launcher.run(data, "rank");
    results.add("rank, " + size.size(), rank.ended());
    Run suspects = launcher.run(data, "suspects", "--format", "csv", "--top", tagged.size());
    results.add("suspects, " + size.size(), suspects.ended());
    Usage all = Usage.together(ingest.usage(), rank.usage(), suspects.usage());
    results.add("files to list, " + size.size(), all, null, size.fraction() == 1 ? FULL_DAY : null);
    Files.move(data, kept);

    List<String> top = rows(suspects.printed()).stream().map(r -> r.getField("account")).toList();
    results.note(
        "Of %s, %s of %s became a store of %s. Its top %,d hold %,d of the %,d spammers, and %,d of"
            + " the %,d that the filter has not tagged.",
        size.size(),
        Results.bytes(mail.files().stream().mapToLong(Folders::size).sum()),
        format == Format.CSV ? "CSV" : "Postfix and Rspamd logs",
        Results.bytes(Folders.size(kept)),
        top.size(),
        top.stream().filter(tagged::containsKey).count(),
        tagged.size(),
        top.stream().filter(account -> !tagged.getOrDefault(account, true)).count(),
        tagged.values().stream().filter(isTagged -> !isTagged).count());
    checkWhole(kept, workshop.shape(size), results);
    return all;
  }

  private static void describe(Shape shape, Results results) {
    results.table(
        List.of("The generated day has", "Number"),
        List.of(
            List.of("Messages", shape.messages()),
            List.of("Deliveries", shape.deliveries()),
            List.of("Outgoing deliveries", shape.outgoing()),
            List.of("Sender and recipient pairs", shape.pairs()),
            List.of("Addresses", shape.addresses()),
            List.of("IPs", shape.ips()),
            List.of("Hosted senders", shape.hostedSenders()),
            List.of("Spammers", shape.spammers()),
            List.of("Tagged spammers", shape.tagged()),
            List.of("Most recipients of a sender", shape.mostRecipients()),
            List.of("Most senders to a recipient", shape.mostSenders())));
  }

  private void checkWhole(Path data, Shape shape, Results results) throws IOException {
    try (Server server = new Server(workshop.launcher(), data)) {
      List<Long> stored =
          List.of(
              Digest.count(server.bolt(), "(:Account)"),
              Digest.count(server.bolt(), "()-[:SENT]->()"),
              Digest.count(server.bolt(), "(:IP)"));
      List<Long> generated = List.of(shape.addresses(), shape.pairs(), shape.ips());
      results.check(
          stored.equals(generated),
          "the store's addresses, pairs and IPs number %s, and the generated day's %s.",
          stored,
          generated);
    }
  }

  private static List<NamedCsvRecord> rows(String csv) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(csv)) {
      return reader.stream().toList();
    }
  }
}
