package io.sendwatch.core.graph;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.outbox.SentMessage;
import java.util.BitSet;
import java.util.stream.LongStream;

/**
 * Who mailed whom, from where and when, over one window. It holds no verdicts, and nothing of what
 * the site's own filter did, so nothing computed from it can give the filter's answer away. Mail to
 * oneself is left out.
 */
public final class MailGraph {
  private final Numbering<Address> accounts;
  private final Numbering<String> ips;
  private final BitSet internal = new BitSet();
  private final int[] domainNumbers;
  private final Adjacency out;
  private final Adjacency in;
  private final Adjacency sentFrom;
  private final int[] pairsByIp;
  private final long[] deliveriesByIp;
  private final Adjacency messages;
  private final Adjacency addressed;
  private final long[] messageMillis;
  private final Marks marks;

  private MailGraph(Builder built, HostedDomains domains) {
    accounts = built.accounts;
    ips = built.ips;
    marks = built.marks;
    domainNumbers = new int[size()];
    Numbering<String> names = new Numbering<>();
    for (int account = 0; account < size(); account++) {
      domainNumbers[account] = names.number(address(account).domain());
      internal.set(account, domains.contains(address(account)));
    }
    out = built.deliveries.group(size());
    in = out.transposed(size());
    messages = built.messages.group(size());
    messageMillis = built.messageMillis.build().toArray();
    addressed = built.addressed.group(messageMillis.length);
    sentFrom = built.sentFrom.group(size());
    deliveriesByIp = sentFrom.transposed(ips.size()).totals(account -> true);
    pairsByIp = new int[ips.size()];
    Adjacency recipientsByUse = built.recipientsByUse.group(built.uses.size());
    for (int use = 0; use < recipientsByUse.rows(); use++) {
      pairsByIp[built.uses.value(use).ip()] += recipientsByUse.degree(use);
    }
  }

  /** The number of accounts, senders and recipients alike. */
  public int size() {
    return accounts.size();
  }

  public Address address(int account) {
    return accounts.value(account);
  }

  /** The number of a sender or recipient, or -1. */
  public int find(Address address) {
    return accounts.find(address);
  }

  /** The number of an account that mailed somebody else, or -1. */
  public int findSender(Address address) {
    int account = find(address);
    return account >= 0 && out.degree(account) > 0 ? account : -1;
  }

  /** Whether the account is in a hosted domain. */
  public boolean internal(int account) {
    return internal.get(account);
  }

  /** A number that the accounts of one domain share. */
  public int domain(int account) {
    return domainNumbers[account];
  }

  /** Each account's recipients, weighted by deliveries. */
  public Adjacency out() {
    return out;
  }

  /** Each account's senders, weighted by deliveries. */
  public Adjacency in() {
    return in;
  }

  /** Each account's IPs, weighted by deliveries. */
  public Adjacency sentFrom() {
    return sentFrom;
  }

  /** Each account's messages, in no order. */
  public Adjacency messages() {
    return messages;
  }

  /** Each message's recipients. */
  public Adjacency addressed() {
    return addressed;
  }

  /** When a message was sent, in epoch milliseconds. */
  public long millis(int message) {
    return messageMillis[message];
  }

  /** How many of the account's deliveries bear a mark. */
  public int count(int account, Mark mark) {
    return marks.get(account, mark);
  }

  public String ip(int ip) {
    return ips.value(ip);
  }

  /** The distinct sender and recipient pairs that were sent from an IP. */
  public int pairsFrom(int ip) {
    return pairsByIp[ip];
  }

  public long deliveriesFrom(int ip) {
    return deliveriesByIp[ip];
  }

  /** One account's use of one IP. */
  private record Use(int account, int ip) {}

  /** Collects messages, in any order, for one graph. */
  public static final class Builder {
    private final Numbering<Address> accounts = new Numbering<>();
    private final Numbering<String> ips = new Numbering<>();
    private final Numbering<Use> uses = new Numbering<>();
    private final Pairs deliveries = new Pairs();
    private final Pairs sentFrom = new Pairs();
    private final Pairs recipientsByUse = new Pairs();
    private final Pairs messages = new Pairs();
    private final Pairs addressed = new Pairs();
    private final Marks marks = new Marks();
    private final LongStream.Builder messageMillis = LongStream.builder();
    private int messageCount;

    public void add(Address account, SentMessage message) {
      if (message.deliveries().keySet().stream().allMatch(account::equals)) {
        return;
      }
      int sender = accounts.number(account);
      int number = messageCount++;
      messages.add(sender, number);
      messageMillis.add(message.time().toEpochMilli());
      int ip = message.ip() == null ? -1 : ips.number(message.ip());
      int use = ip < 0 ? -1 : uses.number(new Use(sender, ip));
      boolean borrowed = message.borrowsSender(account);
      message
          .deliveries()
          .forEach(
              (address, result) -> {
                int recipient = accounts.number(address);
                if (recipient == sender) {
                  return;
                }
                deliveries.add(sender, recipient);
                addressed.add(number, recipient);
                marks.add(sender, result, borrowed);
                if (ip >= 0) {
                  sentFrom.add(sender, ip);
                  recipientsByUse.add(use, recipient);
                }
              });
    }

    public MailGraph build(HostedDomains domains) {
      return new MailGraph(this, domains);
    }
  }
}
