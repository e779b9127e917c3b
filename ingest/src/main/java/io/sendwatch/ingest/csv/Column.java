package io.sendwatch.ingest.csv;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The columns of the delivery CSV, in order, each with the other names that exports give it. */
enum Column {
  TIME("timestamp|date|datetime"),
  MESSAGE_ID("msgid"),
  AUTH_USER("login|saslusername"),
  SENDER("from|envelopesender|mailfrom"),
  RECIPIENT("to|rcptto|recipients"),
  CLIENT_IP("ip"),
  OUTCOME("status"),
  VERDICT("spamverdict");

  private final String synonyms;

  Column(String synonyms) {
    this.synonyms = synonyms;
  }

  String header() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean required() {
    return this == TIME || this == SENDER || this == RECIPIENT;
  }

  /** Its place among header cells: under its own name, else under a synonym, else -1. */
  int findIn(List<String> cells) {
    List<String> names = cells.stream().map(Column::letters).toList();
    return Stream.of((letters(name()) + "|" + synonyms).split("\\|", -1))
        .map(names::indexOf)
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static String letters(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
