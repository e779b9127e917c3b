package io.sendwatch.spark.mail;

import io.sendwatch.ingest.LeftOut;
import java.io.Serializable;
import java.util.List;

/**
 * What one task came across while it read.
 *
 * @param task tells it from others, and is the same if Spark runs it again
 */
record TaskReport(
    String task,
    long lines,
    long unreadable,
    long hostedDeliveries,
    LeftOut leftOut,
    List<String> warnings)
    implements Serializable {}
