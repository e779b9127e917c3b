package io.sendwatch.spark.mail;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;

/**
 * Cuts a CSV between rows. A line may end inside a quoted cell, and only all that comes before it
 * can tell. So tasks first scan their stretches both ways, as begun inside a quote and outside, and
 * the answers are then chained.
 */
record CsvCuts(HadoopFile file, int header, char separator) implements Serializable {
  private static final int BUFFER = 1 << 16;

  /**
   * What the lines of a stretch do to quotes.
   *
   * @param end just after a line break, or the file's end
   * @param opens whether it ends inside a quote, if it begins outside one
   * @param staysOpen the same, if it begins inside one
   */
  record Stretch(long end, boolean opens, boolean staysOpen) implements Serializable {}

  /** Where the CSV reader is. A quote in the middle of a plain cell is a character like any. */
  private enum State {
    CELL_START,
    PLAIN,
    QUOTED,
    AFTER_QUOTE
  }

  /** The length in bytes of so many first lines; -1 if they cannot be told by their line feeds. */
  static int headerLength(byte[] top, int lines) {
    int seen = 0;
    for (int i = 0; i < top.length - 1; i++) {
      boolean utf16 = top[i] == 0 || top[i + 1] == 0;
      if (utf16 || (top[i] == '\r' && top[i + 1] != '\n')) {
        return -1;
      }
      if (top[i] == '\n' && ++seen == lines) {
        return i + 1;
      }
    }
    return -1;
  }

  /** Scans from the first line that begins at or after one place, to the first after another. */
  Stretch scan(long from, long to, Configuration hadoop) throws IOException {
    long position = from - 1;
    State outside = State.CELL_START;
    State inside = State.QUOTED;
    boolean begun = false;
    byte[] buffer = new byte[BUFFER];
    try (InputStream in = file.open(position, hadoop)) {
      for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (begun) {
            outside = next(outside, buffer[i]);
            inside = next(inside, buffer[i]);
          }
          begun |= buffer[i] == '\n';
          position++;
          if (position >= file.end() || (buffer[i] == '\n' && position >= to)) {
            return new Stretch(position, outside == State.QUOTED, inside == State.QUOTED);
          }
        }
      }
    }
    throw new IOException(file.name() + " has become shorter");
  }

  /** The pieces, given all stretches from the header on, in order. */
  List<HadoopFile> pieces(List<Stretch> stretches) {
    List<HadoopFile> pieces = new ArrayList<>();
    long start = 0;
    boolean quoted = false;
    for (Stretch stretch : stretches) {
      quoted = quoted ? stretch.staysOpen() : stretch.opens();
      if (stretch.end() > start && (!quoted || stretch.end() == file.end())) {
        pieces.add(file.piece(header, start, stretch.end()));
        start = stretch.end();
      }
    }
    return pieces;
  }

  private State next(State state, byte character) {
    if (state == State.QUOTED) {
      return character == '"' ? State.AFTER_QUOTE : state;
    }
    if (character == separator || character == '\n' || character == '\r') {
      return State.CELL_START;
    }
    if (character == '"' && state != State.PLAIN) {
      return State.QUOTED;
    }
    return state == State.CELL_START ? State.PLAIN : state;
  }
}
