package io.sendwatch.service.export;

import io.sendwatch.core.Numbers;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cell is null, text, a number, a boolean, or a list or map of those. */
public final class Cells {
  private Cells() {}

  /** Numbers in full and without an exponent, lists and maps as JSON, and null as nothing. */
  public static String text(@Nullable Object cell) {
    if (cell instanceof Double number && Double.isFinite(number)) {
      return Numbers.plain(number);
    }
    return cell instanceof List || cell instanceof Map
        ? Json.write(cell)
        : Objects.toString(cell, "");
  }
}
