package io.sendwatch.spark.mail;

import static org.apache.spark.sql.functions.array_join;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.date_format;
import static org.apache.spark.sql.functions.lit;

import io.sendwatch.core.Message;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ingest.table.DeliveryTable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;

/** Reads Parquet that has the delivery CSV's columns, or that is an earlier run's mail table. */
final class ParquetMail {
  private ParquetMail() {}

  /** Reads the files of one named folder, or those that were named themselves, as one table. */
  static Dataset<Row> read(
      SparkSession spark,
      List<HadoopFile> files,
      ReadingRules rules,
      CollectionAccumulator<TaskReport> reports) {
    String folder = files.get(0).folder();
    DataFrameReader reader = spark.read().option("mergeSchema", true);
    Dataset<Row> table =
        (folder.isEmpty() ? reader : reader.option("basePath", folder))
            .parquet(files.stream().map(HadoopFile::name).toArray(String[]::new));
    if (Arrays.equals(table.columns(), MailTable.SCHEMA.fieldNames())) {
      return table;
    }
    String name = folder.isEmpty() ? files.get(0).name() : folder;
    List<String> header =
        new DeliveryTable(name, List.of(table.columns()), rules.options(), new ReadReport())
            .usedColumns();
    return table
        .select(
            header.stream()
                .map(column -> text(table.schema().apply(column)))
                .toArray(Column[]::new))
        .mapPartitions(
            (MapPartitionsFunction<Row, Row>)
                rows -> {
                  String task = name + ", part " + TaskContext.getPartitionId();
                  ReadReport report = new ReadReport();
                  DeliveryTable cells = new DeliveryTable(task, header, rules.options(), report);
                  return new AttributedRows(task, rules.site(), report, reports)
                      .of(() -> next(rows, cells));
                },
            Encoders.row(MailTable.SCHEMA));
  }

  private static @Nullable Message next(Iterator<Row> rows, DeliveryTable table) {
    while (rows.hasNext()) {
      Message message = table.read(rows.next()::getString);
      if (message != null) {
        return message;
      }
    }
    table.finish();
    return null;
  }

  /** What a CSV would have in the cell. */
  private static Column text(StructField field) {
    Column value = col("`" + field.name().replace("`", "``") + "`");
    if (field.dataType() instanceof TimestampType) {
      value = date_format(value, "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    } else if (field.dataType() instanceof ArrayType) {
      value = array_join(value.cast("array<string>"), "; ");
    }
    return coalesce(value.cast("string"), lit(""));
  }
}
