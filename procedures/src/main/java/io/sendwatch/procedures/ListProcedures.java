package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.lists.Colour;
import io.sendwatch.core.lists.Component;
import io.sendwatch.core.lists.ListParameters;
import io.sendwatch.core.lists.MailboxLists;
import io.sendwatch.core.outbox.AccountMessage;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** {@code sendwatch.lists.*} */
public final class ListProcedures {
  private static final String DAYS = "" + ListParameters.USUAL_DAYS;
  private static final String CONFIG =
      "aliases: the owner's other addresses. wholeStore: true if all stored mail is this mailbox's."
          + " And the method's sMin, kFrac, cMin, cMax, split and requireMailed.";
  private static final List<String> KEYS =
      List.of("aliases", "wholeStore", "sMin", "kFrac", "cMin", "cMax", "split", "requireMailed");

  @Context public Transaction tx;
  @Context public TerminationGuard guard;

  public record AddressRow(
      @Description("An address in the mailbox's personal network.") String address,
      @Description("white, black or grey.") String list,
      @Description("clustered, unclustered, small, star, mixed or unmailed.") String reason,
      @Description("Its component's number, from 1 for the largest.") long component,
      @Description("The number of addresses in the component.") long size,
      @Description("The component's clustering coefficient.") double clustering,
      @Description("The most neighbours that an address in the component has.") long maxDegree) {}

  public record MessageRow(
      @Description("When the server began to receive the message.") ZonedDateTime time,
      @Description("The message's id.") String message,
      @Description("The account that sent it.") String sender,
      @Description("The sender's list: white, black or grey.") String list,
      @Description("spam or ham, if a filter saw it. The lists do not use it.")
          @Nullable String verdict) {}

  @Procedure(name = "sendwatch.lists.addresses", mode = Mode.READ)
  @Description("A mailbox's white, black and grey lists, largest component first.")
  public Stream<AddressRow> addresses(
      @Name(value = "account", description = Arguments.ACCOUNT) String account,
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = DAYS, description = Arguments.WINDOW) Long window,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          Map<String, Object> config) {
    ConfigArgument settings = new ConfigArgument(config, KEYS);
    List<Component> components =
        mailbox(account, day, window, settings).lists(parameters(settings)).components();
    return IntStream.range(0, components.size())
        .boxed()
        .flatMap(i -> rows(i + 1, components.get(i)));
  }

  @Procedure(name = "sendwatch.lists.messages", mode = Mode.READ)
  @Description(
      "A mailbox's messages, oldest first, each with its list: a training list for a filter.")
  public Stream<MessageRow> messages(
      @Name(value = "account", description = Arguments.ACCOUNT) String account,
      @Name(value = "day", description = Arguments.DAY) Object day,
      @Name(value = "window", defaultValue = DAYS, description = Arguments.WINDOW) Long window,
      @Name(value = "config", defaultValue = "{}", description = CONFIG)
          Map<String, Object> config) {
    ConfigArgument settings = new ConfigArgument(config, KEYS);
    Mailbox mailbox = mailbox(account, day, window, settings);
    MailboxLists lists = mailbox.lists(parameters(settings));
    return mailbox.inbox().map(sent -> row(sent, lists.listOf(sent.account())));
  }

  private Mailbox mailbox(String account, Object day, Long window, ConfigArgument settings) {
    Set<Address> own = new HashSet<>(Set.of(Arguments.account(account)));
    settings.texts("aliases").forEach(alias -> own.add(Address.of(alias)));
    WindowMail mail =
        new WindowMail(new StoredMail(tx), Arguments.window(day, window), guard::check);
    return new Mailbox(mail, own, settings.flag("wholeStore", false), guard::check);
  }

  private static ListParameters parameters(ConfigArgument settings) {
    ListParameters paper = ListParameters.PAPER;
    return new ListParameters(
        settings.integer("sMin", paper.sMin()),
        settings.number("kFrac", paper.kFrac()),
        settings.number("cMin", paper.cMin()),
        settings.number("cMax", paper.cMax()),
        settings.flag("split", paper.split()),
        settings.flag("requireMailed", paper.requireMailed()));
  }

  private static Stream<AddressRow> rows(int number, Component component) {
    return component.members().stream()
        .map(
            member ->
                new AddressRow(
                    member.id(),
                    component.finding().colour().word(),
                    component.finding().word(),
                    number,
                    component.members().size(),
                    component.clustering(),
                    component.maxDegree()));
  }

  private static MessageRow row(AccountMessage sent, Colour list) {
    Verdict verdict = sent.message().verdict();
    return new MessageRow(
        sent.message().time().atZone(ZoneOffset.UTC),
        sent.message().id(),
        sent.account().id(),
        list.word(),
        verdict == Verdict.NONE ? null : verdict.word());
  }
}
