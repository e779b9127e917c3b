package io.sendwatch.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.Words;
import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureCalculator;
import io.sendwatch.core.features.Spread;
import io.sendwatch.ranking.AccountDay;
import io.sendwatch.ranking.Handover;
import io.sendwatch.ranking.Models;
import io.sendwatch.ranking.Ranking;
import io.sendwatch.spark.mail.ReadingRules;
import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Ranks a day on the driver with the default model, and writes the {@link Handover}. */
record RankStep(ParquetTraffic traffic, Dataset<Row> mail, ReadingRules rules, Output output) {

  /**
   * Returns a summary for the user.
   *
   * @param days how many have features to train on
   * @param top how many suspects get their mail and features handed over
   */
  String run(LocalDate day, int days, int top) throws IOException {
    Map<String, String> parameters = Map.of("days", String.valueOf(days));
    Ranking ranking = Models.choose(Models.DEFAULT, parameters).model().rank(day, traffic);
    List<Address> suspects =
        ranking.suspects().stream().limit(top).map(Ranking.Suspect::account).toList();
    long deliveries;
    try (OutputStream out = output.handOver(Handover.MAIL_FILE)) {
      Window shown = new Window(day, FeatureCalculator.HISTORY_DAYS + 1);
      deliveries = Excerpt.write(mail, suspects, shown, out);
    }
    List<Handover.Features> features =
        traffic.daysOf(suspects).stream()
            .map(row -> new Handover.Features(row.account(), row.day(), row.features().toMap()))
            .toList();
    Handover handover =
        new Handover(
            rules.domains(),
            rules.dayZone(),
            parameters,
            described(ranking, suspects.size()),
            firstTags(day),
            features,
            norms(day));
    try (OutputStream out = output.handOver(Handover.RANKING_FILE)) {
      new ObjectMapper()
          .registerModule(new JavaTimeModule())
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .writeValue(out, handover);
    }
    return day
        + ": "
        + Words.count(ranking.suspects().size(), "account")
        + " scored. "
        + ranking.training().description()
        + " The top "
        + Words.number(suspects.size())
        + " come with "
        + Words.count(deliveries, "delivery", "deliveries")
        + ".";
  }

  /** The description is shown above the list, so it says what analysts will not find there. */
  private static Ranking described(Ranking ranking, int withMail) {
    Ranking.Training training = ranking.training();
    String description =
        "Ranked on Spark; only the top "
            + Words.number(withMail)
            + " come with their features and all their mail. "
            + training.description();
    return new Ranking(
        ranking.day(),
        new Ranking.Training(
            description,
            training.days(),
            training.spammers(),
            training.others(),
            training.labelled()),
        ranking.suspects());
  }

  private List<Handover.Tag> firstTags(LocalDate day) {
    return mail
        .where(col("day").leq(lit(day)))
        .where("hosted AND array_contains(deliveries.verdict, 'spam')")
        .groupBy("account")
        .agg(min("day"))
        .collectAsList()
        .stream()
        .map(row -> new Handover.Tag(new Address(row.getString(0)), row.getLocalDate(1)))
        .toList();
  }

  private Map<Feature, Spread> norms(LocalDate day) {
    return Spread.ofEach(traffic.senders(day).stream().map(AccountDay::features).toList());
  }
}
