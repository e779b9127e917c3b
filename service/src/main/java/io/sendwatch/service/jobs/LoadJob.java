package io.sendwatch.service.jobs;

import com.fasterxml.jackson.databind.DeserializationFeature;
import io.sendwatch.core.SendwatchException;
import io.sendwatch.ingest.Site;
import io.sendwatch.ingest.input.InputFile;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.input.ReadReport;
import io.sendwatch.ranking.Handover;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.service.database.DataDirectory;
import io.sendwatch.service.export.Json;
import io.sendwatch.service.store.Store;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.zip.GZIPInputStream;
import org.neo4j.driver.Driver;

/** Puts a Spark job's {@link Handover} into a store. Every step may be done twice. */
public final class LoadJob {
  /** No change to the store can outdate a ranking that was not made from it. */
  private static final long ALWAYS_CURRENT = Long.MAX_VALUE;

  private final Handover handover;
  private final Path mail;

  /** Reads the folder, so that a wrong or damaged one fails before a store is touched. */
  public LoadJob(Path folder) {
    Path ranking = folder.resolve(Handover.RANKING_FILE);
    mail = folder.resolve(Handover.MAIL_FILE);
    if (!Files.exists(ranking) || !Files.exists(mail)) {
      throw new SendwatchException(
          folder
              + " does not have both "
              + Handover.RANKING_FILE
              + " and "
              + Handover.MAIL_FILE
              + ". Name the folder handover of a Spark job that has finished.");
    }
    handover =
        unpack(
            ranking,
            in ->
                Json.MAPPER
                    .readerFor(Handover.class)
                    .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .readValue(in));
    unpack(mail, in -> in.transferTo(OutputStream.nullOutputStream()));
  }

  public Ranking ranking() {
    return handover.ranking();
  }

  /** The ranking comes last, so analysts see a list only once its pages are there. */
  public void run(Driver driver, DataDirectory data, DoubleConsumer progress) {
    Store store = Store.of(driver);
    Models.Choice model = Models.choose(Models.DEFAULT, handover.parameters());
    Site site = site(store);
    store.loads().begin();
    store.settings().save(site, false);
    store.loads().addAccounts(ranking().suspects().stream().map(Ranking.Suspect::account).toList());
    new IngestJob(driver, data)
        .add(
            List.of(InputFile.of(mail)),
            ReadOptions.inZone(ZoneOffset.UTC),
            ReadReport.Mail.NONE,
            progress);
    store.loads().addTags(handover.firstTags());
    store.loads().replaceFeatures(handover.features());
    store.loads().replaceNorms(ranking().day(), handover.norms());
    store.rankings().save(model, ranking(), ALWAYS_CURRENT);
  }

  private Site site(Store store) {
    Site known = store.settings().site();
    if (store.days().hasMail() && !store.loads().any()) {
      throw new SendwatchException(
          "This store holds ingested mail, and that must not mix with the part that a Spark job hands over. Choose another with --data.");
    }
    if (store.days().hasMail() && !known.dayZone().equals(handover.dayZone())) {
      throw new SendwatchException(
          "This store's days are divided in "
              + known.dayZone()
              + ", and the job's in "
              + handover.dayZone()
              + ". Run it with the store's --day-zone, or choose another store with --data.");
    }
    return new Site(
        known.domains().plus(handover.domains()),
        known.loginDomain(),
        known.trusted(),
        handover.dayZone());
  }

  private interface Unpacking<T> {
    T from(InputStream content) throws IOException;
  }

  private static <T> T unpack(Path file, Unpacking<T> reader) {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return reader.from(in);
    } catch (IOException e) {
      throw new SendwatchException(
          file
              + " cannot be read, as when it is cut short or from another version of Sendwatch. Copy it again.",
          e);
    }
  }
}
