package io.sendwatch.ingest.input;

import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What files may leave unsaid.
 *
 * @param year the year a log without years begins in; by default inferred from the file's date
 * @param zone the zone of times that name none
 * @param encoding by default what a byte-order mark says, else UTF-8
 * @param dateOrder how to read 03/04/2026; by default settled by the file's other dates
 * @param columns for columns of the delivery CSV, what the files call them
 */
public record ReadOptions(
    @Nullable Integer year,
    ZoneId zone,
    @Nullable Charset encoding,
    @Nullable DateOrder dateOrder,
    Map<String, String> columns) {

  public enum DateOrder {
    DMY,
    MDY
  }

  public ReadOptions {
    columns = Collections.unmodifiableMap(new TreeMap<>(columns));
  }

  /** Everything inferred, but for the zone. */
  public static ReadOptions inZone(ZoneId zone) {
    return new ReadOptions(null, zone, null, null, Map.of());
  }

  /** A zone, from text that a user gave. */
  public static ZoneId parseZone(String name) {
    try {
      return ZoneId.of(name).normalized();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "'" + name + "' is not a zone such as Europe/Berlin, UTC or +01:00", e);
    }
  }
}
