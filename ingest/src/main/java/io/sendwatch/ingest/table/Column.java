package io.sendwatch.ingest.table;

import io.sendwatch.core.Words;
import io.sendwatch.ingest.input.ReadOptions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The columns of the delivery CSV, in order, each with the other names that exports give it. */
public enum Column {
  TIME("timestamp datetime date sent sentat senttime datesent received eventtime ts"),
  MESSAGE_ID("msgid mid queueid"),
  AUTH_USER("login saslusername sasluser authenticateduser username"),
  SENDER(
      "from envelopesender envelopefrom mailfrom senderaddress fromaddress senderemail fromemail"),
  RECIPIENT(
      "to rcpt rcptto recipients envelopeto recipientaddress toaddress recipientemail toemail"),
  CLIENT_IP("ip clientaddress sourceip senderip fromip remoteip ipaddress"),
  OUTCOME("status deliverystatus"),
  VERDICT("spamverdict"),

  /** Why a delivery failed. It is only written on request. */
  FAILURE("");

  private final String synonyms;

  Column(String synonyms) {
    this.synonyms = synonyms;
  }

  /** The column with this header, from text that a user gave. */
  public static Column withHeader(String header) {
    return Stream.of(values())
        .filter(column -> column.header().equals(header))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'"
                        + header
                        + "' is not one of "
                        + Stream.of(values())
                            .map(Column::header)
                            .collect(Collectors.joining(", "))));
  }

  public String header() {
    return Words.of(this);
  }

  boolean required() {
    return this == TIME || this == SENDER || this == RECIPIENT;
  }

  /** The names that it goes by, best first. One that the user gave is the only one. */
  List<String> names(ReadOptions options) {
    String given = options.columns().get(header());
    return given != null
        ? List.of(given)
        : List.of((header() + " " + synonyms).strip().split(" ", -1));
  }
}
