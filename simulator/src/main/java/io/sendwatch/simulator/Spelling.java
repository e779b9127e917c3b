package io.sendwatch.simulator;

import java.util.List;

/** Spells numbered people and machines as addresses and IPs. No two get the same address. */
final class Spelling {
  private static final List<String> GIVEN =
      words("ana ben carlos dmitri elena fatima george hui ines jonathan kim lakshmi maria noah");
  private static final List<String> FAMILY =
      words(
          "adams brown chen dubois evans fernandez garcia haddad ito kowalski levi miller okafor");
  private static final List<String> TRADES =
      words("air bank books city cloud daily games health home market media photo sport travel");
  private static final List<String> DESKS =
      words("news noreply info alerts orders support notifications offers");

  /** Outside people are at this many providers, and most at the first few. */
  private static final PowerLaw PROVIDERS = new PowerLaw(50_000, 12, 0);

  /** The share of homes that connect over IPv6. */
  private static final double IPV6 = 0.25;

  private Spelling() {}

  static String mailbox(long number) {
    return person(number) + "@" + Scenario.DOMAIN;
  }

  /** A mailbox that was opened to spam. */
  static String signup(long number) {
    return pick(GIVEN, Hashes.of(number, 0)) + "_" + code(number) + "@" + Scenario.DOMAIN;
  }

  static String outsider(long number) {
    return person(number) + "@" + domain("mail", provider(number));
  }

  static String firm(long number) {
    return pick(DESKS, Hashes.of(number, 0)) + "@" + domain("", number);
  }

  /** An address that a firm makes up for one message, to learn what becomes of it. */
  static String oneOff(long firm, long message) {
    return "bounce-" + code(message) + "@" + domain("em.", firm);
  }

  /** One of the 4 million in 100.64.0.0/10, or one in 2001:db8::/32. */
  static String homeIp(long hash) {
    if (Hashes.share(hash) < IPV6) {
      return "2001:db8:" + group(hash) + ":" + group(hash >> 15) + "::" + group(hash >> 30);
    }
    return "100." + (64 + (hash >> 16 & 63)) + "." + lastBytes(hash);
  }

  /** One of the 131,072 in 198.18.0.0/15. */
  static String serverIp(long hash) {
    return "198." + (18 + (hash >> 16 & 1)) + "." + lastBytes(hash);
  }

  static long provider(long outsider) {
    return PROVIDERS.member(Hashes.share(Hashes.of(outsider, 1)));
  }

  private static String person(long number) {
    long hash = Hashes.of(number, 0);
    return pick(GIVEN, hash) + "." + pick(FAMILY, hash >> 20) + "." + code(number);
  }

  private static String domain(String prefix, long number) {
    return prefix + pick(TRADES, Hashes.of(number, 2)) + "-" + code(number) + ".example";
  }

  private static String code(long number) {
    return Long.toString(number, Character.MAX_RADIX);
  }

  /** Never zero, so that the address is already in its shortest form. */
  private static String group(long bits) {
    return Long.toHexString(1 + (bits & 0x7fff));
  }

  private static String lastBytes(long hash) {
    return (hash >> 8 & 255) + "." + (hash & 255);
  }

  private static String pick(List<String> words, long hash) {
    return words.get((int) (hash % words.size()));
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
