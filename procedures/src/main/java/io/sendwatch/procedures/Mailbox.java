package io.sendwatch.procedures;

import io.sendwatch.core.Address;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.lists.ListParameters;
import io.sendwatch.core.lists.MailboxLists;
import io.sendwatch.core.lists.PersonalNetwork;
import io.sendwatch.core.outbox.AccountMessage;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One owner's part of a window's mail.
 *
 * @param own the owner's addresses
 * @param wholeStore whether all mail is the owner's. Stored headers do not name an owner who was
 *     reached through a mailing list or a blind copy
 */
record Mailbox(WindowMail mail, Set<Address> own, boolean wholeStore, Cancellation cancellation) {

  /** Oldest first. */
  Stream<AccountMessage> inbox() {
    return wholeStore ? mail.all() : mail.to(own);
  }

  MailboxLists lists(ListParameters parameters) {
    PersonalNetwork network = new PersonalNetwork(own);
    own.forEach(owner -> mail.from(owner).forEach(message -> network.add(owner, message)));
    inbox().forEach(sent -> network.add(sent.account(), sent.message()));
    return MailboxLists.of(network, parameters, cancellation);
  }
}
