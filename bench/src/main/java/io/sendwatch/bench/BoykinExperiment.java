package io.sendwatch.bench;

import io.sendwatch.core.Address;
import io.sendwatch.core.Verdict;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.lists.Colour;
import io.sendwatch.core.lists.ListParameters;
import io.sendwatch.core.lists.MailboxLists;
import io.sendwatch.core.lists.PersonalNetwork;
import io.sendwatch.core.outbox.AccountMessage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Boykin and Roychowdhury's Table 1, with the SpamAssassin corpus as one inbox. */
final class BoykinExperiment implements Experiment {
  /** The corpus has its main collector's addresses merged into this one. */
  private static final Address OWNER = new Address("owner@example.com");

  @Override
  public String name() {
    return "boykin";
  }

  @Override
  public void run(Corpora corpora, Report report) {
    List<AccountMessage> inbox = corpora.spamAssassin();
    PersonalNetwork network = new PersonalNetwork(Set.of(OWNER));
    inbox.forEach(sent -> network.add(sent.account(), sent.message()));

    Map<String, ListParameters> settings = new LinkedHashMap<>();
    settings.put("No splitting", ListParameters.PAPER.withSplit(false));
    settings.put("Splitting", ListParameters.PAPER);
    settings.put(
        "Splitting, only mailed components white", ListParameters.PAPER.withRequireMailed(true));
    // No component of this corpus is between the paper's thresholds. These put its largest white
    // one there.
    ListParameters paper = ListParameters.PAPER;
    ListParameters strict =
        new ListParameters(paper.sMin(), paper.kFrac(), paper.cMin(), 0.4, true, false);
    settings.put("No splitting, cMax 0.4", strict.withSplit(false));
    settings.put("Splitting, cMax 0.4", strict);

    List<List<Object>> rows = new ArrayList<>();
    settings.forEach(
        (setting, parameters) -> {
          MailboxLists lists = MailboxLists.of(network, parameters, Cancellation.NEVER);
          rows.add(row(setting, Verdict.SPAM, inbox, lists));
          rows.add(row(setting, Verdict.HAM, inbox, lists));
        });
    report.heading("Boykin and Roychowdhury: messages on each list");
    report.table(List.of("Setting", "Label", "Black", "White", "Grey", "Total"), rows);
  }

  private static List<Object> row(
      String setting, Verdict label, List<AccountMessage> inbox, MailboxLists lists) {
    List<Colour> listed =
        inbox.stream()
            .filter(sent -> sent.message().verdict() == label)
            .map(sent -> lists.listOf(sent.account()))
            .toList();
    return List.of(
        setting,
        label.word(),
        Collections.frequency(listed, Colour.BLACK),
        Collections.frequency(listed, Colour.WHITE),
        Collections.frequency(listed, Colour.GREY),
        listed.size());
  }
}
