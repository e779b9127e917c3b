package io.sendwatch.service;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.util.List;
import java.util.Map;

/** What a command printed, and its exit status. */
public record Printed(int status, String out, String err) {

  public static List<Map<String, String>> csv(String text) {
    return CsvReader.builder().ofNamedCsvRecord(text).stream()
        .map(NamedCsvRecord::getFieldsAsMap)
        .toList();
  }

  public Printed succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  public List<Map<String, String>> rows() {
    return csv(succeeded().out());
  }

  /** Asserts a failure that is told in one line, with these words in it. */
  public void failed(int expected, String... words) {
    assertThat(err).contains(words).hasLineCount(1);
    assertThat(status).isEqualTo(expected);
    assertThat(out).isEmpty();
  }
}
