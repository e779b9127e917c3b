package io.sendwatch.bench;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Window;
import io.sendwatch.core.features.Countries;
import io.sendwatch.core.features.FeatureCalculator;
import io.sendwatch.core.features.FeatureValues;
import io.sendwatch.core.features.Mail;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.MailGraph;
import io.sendwatch.core.outbox.AccountMessage;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Features over all of a corpus at once, as Lam and Yeung and Shao et al. compute theirs. */
final class WholeCorpus {
  private WholeCorpus() {}

  /** Of every sender, in order of address. */
  static SortedMap<Address, FeatureValues> features(List<AccountMessage> mail, String domain) {
    MailGraph.Builder graph = new MailGraph.Builder();
    mail.forEach(sent -> graph.add(sent.account(), sent.message()));
    FeatureCalculator calculator =
        new FeatureCalculator(
            new Window(LocalDate.EPOCH, 1),
            new Mail(graph.build(HostedDomains.of(domain)), Set.of()),
            sender -> true,
            day -> Optional.empty(),
            Countries.UNKNOWN,
            Cancellation.NEVER);
    SortedMap<Address, FeatureValues> features = new TreeMap<>();
    calculator.senders().forEach(sender -> features.put(sender, calculator.of(sender)));
    return features;
  }
}
