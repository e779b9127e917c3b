package io.sendwatch.ingest.journal;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.sendwatch.core.Origin;
import io.sendwatch.ingest.event.Event;
import io.sendwatch.ingest.event.Fact;
import io.sendwatch.ingest.event.Place;
import io.sendwatch.ingest.input.ReadReport;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Facts on disk, as gzipped JSON. Such files can be joined end to end. */
final class FactFiles {
  private static final ObjectMapper JSON = new ObjectMapper().addMixIn(Origin.class, Typed.class);

  static {
    Stream.of(Event.class, Origin.class)
        .flatMap(FactFiles::recordsOf)
        .forEach(JSON::registerSubtypes);
  }

  private FactFiles() {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
  private interface Typed {}

  private record Stored(long micros, String host, long key, Place place, List<Event> events) {}

  /** Adds facts to the end of a file. */
  static final class Appender implements Closeable {
    private final SequenceWriter out;

    Appender(Path file) throws IOException {
      OutputStream bytes =
          Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      out =
          JSON.writerFor(Stored.class)
              .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
              .writeValues(new FastGzip(bytes));
    }

    void add(Fact fact) throws IOException {
      out.write(
          new Stored(
              Place.micros(fact.time()), fact.host(), fact.key(), fact.place(), fact.events()));
    }

    @Override
    public void close() throws IOException {
      out.close();
    }
  }

  /** A file's facts in order. Of a damaged file, those before the damage. */
  static List<Fact> read(Path file, Fact.Seen where, ReadReport report) {
    List<Fact> facts = new ArrayList<>();
    try (InputStream bytes = Files.newInputStream(file);
        MappingIterator<Stored> stored =
            JSON.readerFor(Stored.class)
                .readValues(new GZIPInputStream(new BufferedInputStream(bytes)))) {
      while (stored.hasNextValue()) {
        Stored s = stored.nextValue();
        facts.add(
            new Fact(Place.instant(s.micros()), s.host(), s.key(), s.place(), s.events(), where));
      }
    } catch (IOException e) {
      report.warn(
          file
              + " is damaged, so mail that is split across runs may be missed. Delete it, and ingest the logs of that time together.");
    }
    facts.sort(Comparator.comparing(Fact::place));
    return facts;
  }

  private static Stream<Class<?>> recordsOf(Class<?> type) {
    return type.isSealed()
        ? Stream.of(type.getPermittedSubclasses()).flatMap(FactFiles::recordsOf)
        : Stream.of(type);
  }

  private static final class FastGzip extends GZIPOutputStream {
    FastGzip(OutputStream out) throws IOException {
      super(out, 1 << 14);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
