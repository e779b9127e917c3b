package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.Window;
import io.sendwatch.core.clusters.Cluster;
import io.sendwatch.core.clusters.ClusterParameters;
import io.sendwatch.core.clusters.MailClusters;
import io.sendwatch.core.clusters.SenderKey;
import io.sendwatch.core.clusters.SpamRank;
import io.sendwatch.core.outbox.AccountMessage;
import io.sendwatch.core.outbox.SentMessage;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** {@code sendwatch.clusters.*} */
public final class ClusterProcedures {
  private static final String DAYS = "" + ClusterParameters.USUAL_DAYS;

  @Context public Transaction tx;
  @Context public TerminationGuard guard;

  public record CorrectionRow(
      @Description("When the server began to receive the message.") ZonedDateTime time,
      @Description("The message's id.") String message,
      @Description("The account that sent it.") String sender,
      @Description("The number of its recipients.") long recipients,
      @Description("The filter's verdict: spam or ham.") String verdict,
      @Description("The opposite verdict, which the clusters give.") String corrected,
      @Description("From 0 to 1: the mean of the two probabilities.") double spamRank,
      @Description("The spam probability of the sender's cluster.") double senderProbability,
      @Description("The mean of those of the recipients' clusters.") double recipientProbability) {}

  public record SenderRow(
      @Description("The sender's address.") String account,
      @Description("Its cluster at the end of the day. Ids hold within one call.") long cluster,
      @Description("The number of senders in the cluster, outside ones too.") long size,
      @Description("The cluster's spam probability; null if none of its mail had a verdict.")
          @Nullable Double spamProbability,
      @Description("The highest spam rank of its messages of that day.") double spamRank) {}

  @Procedure(name = "sendwatch.clusters.corrections", mode = Mode.READ)
  @Description("The filter's verdicts in a window that the clusters overturn, oldest first.")
  public Stream<CorrectionRow> corrections(
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = DAYS, description = Arguments.WINDOW) Long window,
      @Name(
              value = "config",
              defaultValue = "{}",
              description = "tau (0.5), omega (0.85), and by: 'domain' (default) or 'address'.")
          Map<String, Object> config) {
    ClusterParameters parameters =
        parameters(
            new ConfigArgument(config, List.of("tau", "omega", "by")), ClusterParameters.PAPER);
    MailClusters clusters = new MailClusters(parameters, guard::check);
    List<CorrectionRow> rows = new ArrayList<>();
    messages(Arguments.window(day, window))
        .forEachOrdered(
            sent -> {
              SpamRank rank = clusters.add(sent.account(), sent.message());
              if (rank.overturns(sent.message().verdict(), parameters.omega())) {
                rows.add(row(sent, rank, parameters.omega()));
              }
            });
    return rows.stream();
  }

  @Procedure(name = "sendwatch.clusters.senders", mode = Mode.READ)
  @Description(
      "The cluster and spam rank of each hosted sender of a window's last day, by address.")
  public Stream<SenderRow> senders(
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = DAYS, description = Arguments.WINDOW) Long window,
      @Name(
              value = "config",
              defaultValue = "{}",
              description = "tau (0.5), and by: 'address' (default) or 'domain'.")
          Map<String, Object> config) {
    Window days = Arguments.window(day, window);
    MailClusters clusters =
        new MailClusters(
            parameters(
                new ConfigArgument(config, List.of("tau", "by")), ClusterParameters.BY_ADDRESS),
            guard::check);
    SortedMap<Address, Double> highest =
        clusters.highestRanksOfLastDay(days, date -> messages(new Window(date, 1)));
    StoredMail mail = new StoredMail(tx);
    return highest.entrySet().stream()
        .filter(sender -> StoredMail.isHosted(mail.account(sender.getKey())))
        .map(
            sender ->
                row(
                    sender.getKey(),
                    clusters.clusterOf(sender.getKey()).orElseThrow(),
                    sender.getValue()));
  }

  private Stream<AccountMessage> messages(Window window) {
    return new WindowMail(new StoredMail(tx), window, guard::check).all();
  }

  private static ClusterParameters parameters(ConfigArgument settings, ClusterParameters usual) {
    return new ClusterParameters(
        settings.number("tau", usual.tau()),
        settings.number("omega", usual.omega()),
        SenderKey.parse(settings.text("by", usual.by().word())));
  }

  private static CorrectionRow row(AccountMessage sent, SpamRank rank, double omega) {
    SentMessage message = sent.message();
    return new CorrectionRow(
        message.time().atZone(ZoneOffset.UTC),
        message.id(),
        sent.account().id(),
        message.deliveries().size(),
        message.verdict().word(),
        rank.verdict(omega).word(),
        rank.value(),
        rank.senderProbability(),
        rank.recipientProbability());
  }

  private static SenderRow row(Address account, Cluster cluster, double spamRank) {
    OptionalDouble probability = cluster.spamProbability();
    return new SenderRow(
        account.id(),
        cluster.id(),
        cluster.size(),
        probability.isPresent() ? probability.getAsDouble() : null,
        spamRank);
  }
}
