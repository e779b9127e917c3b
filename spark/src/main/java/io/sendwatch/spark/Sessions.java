package io.sendwatch.spark;

import org.apache.spark.sql.SparkSession;

/** The Spark session that the job needs. Where and how large it runs is spark-submit's to say. */
final class Sessions {
  private Sessions() {}

  static SparkSession open() {
    SparkSession spark = SparkSession.builder().appName("Sendwatch").getOrCreate().newSession();
    spark.conf().set("spark.sql.session.timeZone", "UTC");
    spark.conf().set("spark.sql.datetime.java8API.enabled", true);
    spark.conf().set("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    // Spark cannot read every Parquet file with nanoseconds as times, but our readers take numbers.
    spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
    // Splits a hub's side of a join even where that costs another shuffle.
    spark.conf().set("spark.sql.adaptive.forceOptimizeSkewedJoin", true);
    SparkSession.setActiveSession(spark);
    return spark;
  }
}
