package io.sendwatch.ingest.input;

import java.nio.charset.Charset;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What files may leave unsaid.
 *
 * @param year the year a log without years begins in; by default inferred from the file's date
 * @param zone the zone of times that name none
 * @param encoding by default what a byte-order mark says, else UTF-8
 * @param dateOrder how to read 03/04/2026; by default settled by the file's other dates
 */
public record ReadOptions(
    @Nullable Integer year,
    ZoneId zone,
    @Nullable Charset encoding,
    @Nullable DateOrder dateOrder) {

  public enum DateOrder {
    DMY,
    MDY
  }

  /** Everything inferred, but for the zone. */
  public static ReadOptions inZone(ZoneId zone) {
    return new ReadOptions(null, zone, null, null);
  }
}
