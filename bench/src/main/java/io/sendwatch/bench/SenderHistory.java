package io.sendwatch.bench;

import io.sendwatch.core.Verdict;
import io.sendwatch.core.clusters.SenderKey;
import io.sendwatch.core.outbox.AccountMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The baseline that Gomes et al. compare with: each sender's own past, and no recipients. */
final class SenderHistory {
  private SenderHistory() {}

  /** For each message, what most of its sender's earlier ones were; none if they are even. */
  static List<Verdict> verdicts(List<AccountMessage> mail, SenderKey by) {
    Map<String, Integer> spamLead = new HashMap<>();
    List<Verdict> verdicts = new ArrayList<>();
    for (AccountMessage sent : mail) {
      String sender = by.of(sent.account());
      int lead = spamLead.getOrDefault(sender, 0);
      verdicts.add(lead == 0 ? Verdict.NONE : lead > 0 ? Verdict.SPAM : Verdict.HAM);
      int vote =
          switch (sent.message().verdict()) {
            case SPAM -> 1;
            case HAM -> -1;
            case NONE -> 0;
          };
      spamLead.put(sender, lead + vote);
    }
    return verdicts;
  }
}
