package io.sendwatch.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.sendwatch.core.Address;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.core.Window;
import io.sendwatch.ingest.input.CountryFile;
import io.sendwatch.ingest.table.LabelSheet;
import io.sendwatch.ranking.Label;
import io.sendwatch.spark.features.FeatureSteps;
import io.sendwatch.spark.features.Slots;
import io.sendwatch.spark.mail.HadoopFile;
import io.sendwatch.spark.mail.MailFiles;
import io.sendwatch.spark.mail.ReadingRules;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkFiles;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "spark-submit sendwatch-spark.jar",
    description = "Reads mail, writes its features as Parquet, and ranks a day for sendwatch load.",
    sortOptions = false)
final class JobCommand implements Callable<Integer> {
  /** Enough for a day's triage, and their mail still fits a small store. */
  private static final int TOP = 100;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description =
          "Logs, delivery CSV or Parquet: files, folders or patterns. Each folder's logs are one server's.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "A new folder for the results.")
  private String out;

  @Option(
      names = "--day",
      paramLabel = "DAY",
      description = "The day to rank, as 2026-03-15. Default: the latest with mail.")
  private @Nullable LocalDate day;

  @Option(
      names = "--days",
      paramLabel = "N",
      description =
          "How many days up to that one to compute and train on. Default: ${DEFAULT-VALUE}, the most.")
  private int days = Slots.MOST;

  @Option(
      names = "--top",
      paramLabel = "N",
      description = "How many suspects' mail to hand over. Default: ${DEFAULT-VALUE}.")
  private int top = TOP;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "Analysts' labels, from sendwatch labels export.")
  private @Nullable String labelFile;

  @Option(
      names = "--geoip",
      paramLabel = "FILE",
      description = "A MaxMind-format file (.mmdb) that gives IPs their countries.")
  private @Nullable String geoip;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "Only write the features of one window of so many days, and rank nothing.")
  private @Nullable Integer window;

  @Option(
      names = "--senders",
      paramLabel = "WHICH",
      description = "Whose features to write: hosted or all. Default: hosted.")
  private Senders senders = Senders.HOSTED;

  @Option(names = "--no-ranking", description = "Stop after the features.")
  private boolean featuresOnly;

  @Mixin private InputOptions input;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // Picocli acts on it.
  private boolean help;

  private enum Senders {
    HOSTED,
    ALL
  }

  @Override
  public Integer call() throws IOException {
    ReadingRules rules = checkedRules();
    SparkSession spark = Sessions.open();
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    Output output = Output.at(out, hadoop);
    List<Label> labels = labels(hadoop);
    String countries = geoip == null ? null : share(spark, geoip);

    Dataset<Row> mail = read(spark, rules, output);
    NavigableSet<LocalDate> withMail =
        new TreeSet<>(mail.select("day").distinct().as(Encoders.LOCALDATE()).collectAsList());
    Slots slots = slots(lastDay(withMail, mail, rules));
    new FeatureSteps(
            spark, slots, rules.site().domains(), labels, senders == Senders.HOSTED, output.work())
        .run(mail, withMail, countries)
        .write()
        .partitionBy("day")
        .parquet(output.features().toString());
    output.deleteWork();
    say("The features are in " + output.features() + ".");

    if (window == null && !featuresOnly) {
      ParquetTraffic traffic = new ParquetTraffic(spark, output, labels);
      say(new RankStep(traffic, mail, rules, output).run(slots.lastDay(), days, top));
      say("Copy " + output.handover() + " to the analysts' machine, and run: sendwatch load DIR");
    }
    return ExitCode.OK;
  }

  private ReadingRules checkedRules() {
    try {
      if (days < 1 || days > Slots.MOST) {
        throw new IllegalArgumentException("--days is 1 to " + Slots.MOST + ", not " + days);
      }
      if (top < 1) {
        throw new IllegalArgumentException("--top is at least 1, not " + top);
      }
      if (window != null) {
        Window.checkedDays(window);
      }
      return input.rules();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  /** Of an account's labels for a day, the last stands. */
  private List<Label> labels(Configuration hadoop) {
    if (labelFile == null) {
      return List.of();
    }
    Map<Map.Entry<Address, LocalDate>, Label> standing = new LinkedHashMap<>();
    for (HadoopFile file : HadoopFile.allAt(labelFile, hadoop)) {
      LabelSheet.read(
              file.input(hadoop),
              input.rules().options(),
              (row, kind) -> new Label(row.address("account"), row.day("day"), kind))
          .forEach(label -> standing.put(Map.entry(label.account(), label.day()), label));
    }
    return List.copyOf(standing.values());
  }

  /** Sends a file of countries to the executors, and returns its name there. */
  private static String share(SparkSession spark, String pattern) {
    Path file = HadoopFile.allAt(pattern, spark.sparkContext().hadoopConfiguration()).get(0).path();
    spark.sparkContext().addFile(file.toString());
    // Opened here once, so that a wrong file fails before the long work.
    new CountryFile(java.nio.file.Path.of(SparkFiles.get(file.getName()))).close();
    return file.getName();
  }

  private Dataset<Row> read(SparkSession spark, ReadingRules rules, Output output) {
    MailFiles files = new MailFiles(spark, paths, rules);
    Dataset<Row> mail = files.table();
    if (day != null) {
      mail = mail.where(col("day").between(lit(slots(day).firstDay()), lit(day)));
    }
    mail.write().parquet(output.mail().toString());
    files.summarise(
        this::say, warning -> spec.commandLine().getErr().println("Warning: " + warning));
    return spark.read().schema(mail.schema()).parquet(output.mail().toString());
  }

  private LocalDate lastDay(
      NavigableSet<LocalDate> withMail, Dataset<Row> mail, ReadingRules rules) {
    if (withMail.isEmpty() && day == null) {
      throw new SendwatchException("There is no mail in " + String.join(", ", paths) + ".");
    }
    Window last = new Window(day != null ? day : withMail.last(), window != null ? window : 1);
    String when = (last.days() == 1 ? "on " : "from " + last.first() + " to ") + last.last();
    if (withMail.ceiling(last.first()) == null) {
      throw new SendwatchException(
          "There is no mail "
              + when
              + ". Check --day"
              + (withMail.isEmpty()
                  ? " and --year."
                  : "; the latest before it is " + withMail.last() + "."));
    }
    if (senders == Senders.HOSTED && mail.where(col("hosted")).isEmpty()) {
      throw new SendwatchException(
          "No sender is in "
              + String.join(" or ", rules.domains())
              + ". Check --domain and --trusted-networks.");
    }
    return last.last();
  }

  private Slots slots(LocalDate lastDay) {
    return window == null ? Slots.daily(lastDay, days) : Slots.of(new Window(lastDay, window));
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
