package io.sendwatch.spark.mail;

import io.sendwatch.core.Message;
import io.sendwatch.core.Words;
import io.sendwatch.ingest.LeftOut;
import io.sendwatch.ingest.MailReader;
import io.sendwatch.ingest.input.ReadReport;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.CollectionAccumulator;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** The mail in a job's input, read by ingest's readers and attributed by its rules. */
public final class MailFiles {
  /** A thousand tasks may each have something to say. */
  private static final int WARNINGS_SHOWN = 30;

  private final SparkSession spark;
  private final ReadingRules rules;
  private final Broadcast<SerializableConfiguration> hadoop;
  private final CollectionAccumulator<TaskReport> reports;
  private final ReadingPlan plan;

  /** Finds and recognises the files. */
  public MailFiles(SparkSession spark, List<String> patterns, ReadingRules rules) {
    this.spark = spark;
    this.rules = rules;
    Configuration configuration = spark.sparkContext().hadoopConfiguration();
    hadoop = context().broadcast(new SerializableConfiguration(configuration));
    reports = spark.sparkContext().collectionAccumulator();
    List<HadoopFile> files =
        patterns.stream()
            .flatMap(pattern -> HadoopFile.allAt(pattern, configuration).stream())
            .distinct()
            .toList();
    long taskBytes = spark.sessionState().conf().filesMaxPartitionBytes();
    plan = ReadingPlan.of(files, taskBytes, rules, context(), hadoop);
  }

  /** The {@link MailTable}. Mail that is read twice counts once. */
  public Dataset<Row> table() {
    Dataset<Row> readings = text(spark, context(), plan.tasks(), rules, hadoop, reports);
    for (List<HadoopFile> files : plan.parquet().values()) {
      readings = readings.union(ParquetMail.read(spark, files, rules, reports));
    }
    return MailTable.merged(readings);
  }

  /** Once the table has been computed, tells what reading it came across. */
  public void summarise(Consumer<String> say, Consumer<String> warn) {
    Map<String, TaskReport> byTask = new TreeMap<>();
    reports.value().forEach(report -> byTask.put(report.task(), report));
    Collection<TaskReport> all = byTask.values();
    LeftOut leftOut = new LeftOut();
    all.forEach(report -> leftOut.add(report.leftOut()));
    List<String> warnings =
        all.stream().flatMap(report -> report.warnings().stream()).distinct().toList();
    warnings.stream().limit(WARNINGS_SHOWN).forEach(warn);
    if (warnings.size() > WARNINGS_SHOWN) {
      warn.accept(Words.count(warnings.size(), "warning") + " in all.");
    }
    leftOut
        .adviceOnTrust(
            rules.site().trusted(), all.stream().mapToLong(TaskReport::hostedDeliveries).sum())
        .ifPresent(warn);
    say.accept(
        "Read "
            + Words.count(all.stream().mapToLong(TaskReport::lines).sum(), "line")
            + " ("
            + Words.number(all.stream().mapToLong(TaskReport::unreadable).sum())
            + " unreadable) in "
            + Words.count(all.size(), "task")
            + ".");
    if (!leftOut.describe().isEmpty()) {
      say.accept("Deliveries left out: " + String.join("; ", leftOut.describe()) + ".");
    }
  }

  private JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  /** Static, so that what is sent to executors does not take the session along. */
  private static Dataset<Row> text(
      SparkSession spark,
      JavaSparkContext context,
      List<List<HadoopFile>> tasks,
      ReadingRules rules,
      Broadcast<SerializableConfiguration> hadoop,
      CollectionAccumulator<TaskReport> reports) {
    return spark.createDataFrame(
        context
            .parallelize(tasks, Math.max(1, tasks.size()))
            .flatMap(files -> read(files, rules, hadoop.value().value(), reports)),
        MailTable.SCHEMA);
  }

  private static Iterator<Row> read(
      List<HadoopFile> files,
      ReadingRules rules,
      Configuration hadoop,
      CollectionAccumulator<TaskReport> reports) {
    MailReader reader =
        new MailReader(files.stream().map(file -> file.input(hadoop)).toList(), rules.options());
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> reader.close());
    return new AttributedRows(files.get(0).name(), rules.site(), reader.report(), reports)
        .of(() -> next(reader));
  }

  private static @Nullable Message next(MailReader reader) {
    Message message = reader.next();
    // A filter's log apart from its server's would lose every verdict.
    if (message == null && reader.report().mail() == ReadReport.Mail.VERDICTS) {
      reader.require(ReadReport.Mail.SOME);
    }
    return message;
  }
}
