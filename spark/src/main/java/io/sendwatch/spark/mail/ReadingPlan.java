package io.sendwatch.spark.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sendwatch.ingest.MailReader;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.table.CsvLayout;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * Shares files out among tasks.
 *
 * @param tasks the files that each reads. A server's logs stay together, since a message spans
 *     rotated files and the filter's log; large CSVs are cut up, and small files gathered
 * @param parquet files that Spark shares out itself, by the folder they were named with
 */
record ReadingPlan(List<List<HadoopFile>> tasks, Map<String, List<HadoopFile>> parquet) {
  /** Room for any header and the notes above it. */
  private static final int TOP_BYTES = 1 << 16;

  private enum Kind {
    PARQUET,
    LOG,
    OTHER
  }

  private record Recognised(HadoopFile file, Kind kind, @Nullable CsvCuts cuts)
      implements Serializable {}

  private record Scan(CsvCuts cuts, long from, long to) implements Serializable {}

  /** Looks at the files on the cluster, since there may be many and far away. */
  static ReadingPlan of(
      List<HadoopFile> files,
      long taskBytes,
      ReadingRules rules,
      JavaSparkContext spark,
      Broadcast<SerializableConfiguration> hadoop) {
    Map<String, List<HadoopFile>> parquet = new LinkedHashMap<>();
    Map<String, List<HadoopFile>> servers = new LinkedHashMap<>();
    List<CsvCuts> large = new ArrayList<>();
    List<HadoopFile> others = new ArrayList<>();
    for (Recognised found :
        spark
            .parallelize(files)
            .map(file -> recognise(file, rules.options(), hadoop.value().value()))
            .collect()) {
      HadoopFile file = found.file();
      if (found.kind() != Kind.OTHER) {
        (found.kind() == Kind.LOG ? servers : parquet)
            .computeIfAbsent(file.folder(), folder -> new ArrayList<>())
            .add(file);
      } else if (found.cuts() != null && file.size() > taskBytes) {
        large.add(found.cuts());
      } else {
        others.add(file);
      }
    }
    List<List<HadoopFile>> tasks = new ArrayList<>(servers.values());
    cut(large, taskBytes, spark, hadoop).forEach(piece -> tasks.add(List.of(piece)));
    tasks.addAll(gather(others, taskBytes));
    return new ReadingPlan(tasks, parquet);
  }

  private static Recognised recognise(HadoopFile file, ReadOptions options, Configuration hadoop)
      throws IOException {
    InputFile input = file.input(hadoop);
    byte[] top = input.bytes(0, TOP_BYTES);
    if (new String(top, ISO_8859_1).startsWith("PAR1")) {
      return new Recognised(file, Kind.PARQUET, null);
    }
    try (MailReader reader = new MailReader(List.of(input), options)) {
      CsvLayout csv = input.isCompressed() ? null : reader.csvLayout(input).orElse(null);
      int header = csv == null ? -1 : CsvCuts.headerLength(top, csv.linesAboveRows());
      return new Recognised(
          file,
          reader.isLog(input) ? Kind.LOG : Kind.OTHER,
          csv == null || header < 0 ? null : new CsvCuts(file, header, csv.separator()));
    }
  }

  private static List<HadoopFile> cut(
      List<CsvCuts> tables,
      long taskBytes,
      JavaSparkContext spark,
      Broadcast<SerializableConfiguration> hadoop) {
    List<Scan> scans = new ArrayList<>();
    for (CsvCuts table : tables) {
      LongStream.iterate(table.header(), from -> from < table.file().end(), at -> at + taskBytes)
          .forEach(from -> scans.add(new Scan(table, from, from + taskBytes)));
    }
    if (scans.isEmpty()) {
      return List.of();
    }
    List<CsvCuts.Stretch> found =
        spark
            .parallelize(scans, scans.size())
            .map(scan -> scan.cuts().scan(scan.from(), scan.to(), hadoop.value().value()))
            .collect();
    Map<CsvCuts, List<CsvCuts.Stretch>> stretches = new LinkedHashMap<>();
    for (int i = 0; i < scans.size(); i++) {
      stretches.computeIfAbsent(scans.get(i).cuts(), table -> new ArrayList<>()).add(found.get(i));
    }
    return stretches.entrySet().stream()
        .flatMap(table -> table.getKey().pieces(table.getValue()).stream())
        .toList();
  }

  private static List<List<HadoopFile>> gather(List<HadoopFile> files, long taskBytes) {
    List<List<HadoopFile>> tasks = new ArrayList<>();
    long room = 0;
    for (HadoopFile file : files) {
      if (tasks.isEmpty() || file.size() > room) {
        tasks.add(new ArrayList<>());
        room = taskBytes;
      }
      tasks.get(tasks.size() - 1).add(file);
      room -= file.size();
    }
    return tasks;
  }
}
