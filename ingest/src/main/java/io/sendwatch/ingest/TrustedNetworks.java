package io.sendwatch.ingest;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import io.sendwatch.ingest.input.IpAddresses;
import java.util.List;

/** The clients that may send as any hosted address without logging in, such as a webmail host. */
public final class TrustedNetworks {
  public static final TrustedNetworks LOOPBACK = new TrustedNetworks(List.of("127.0.0.1", "::1"));

  private final List<IPAddress> networks;

  /**
   * @param networks addresses, or networks such as {@code 192.0.2.0/24}
   */
  public TrustedNetworks(List<String> networks) {
    this.networks = networks.stream().map(TrustedNetworks::network).toList();
  }

  /** A network in its usual spelling. Postfix's square brackets are accepted. */
  public static String checkedName(String written) {
    return network(written).toCanonicalString();
  }

  public List<String> names() {
    return networks.stream().map(IPAddress::toCanonicalString).toList();
  }

  public boolean contains(String ip) {
    IPAddress address = new IPAddressString(ip).getAddress();
    return networks.stream().anyMatch(network -> network.contains(address));
  }

  private static IPAddress network(String written) {
    String text = written.strip().replaceAll("[\\[\\]]", "");
    boolean isAddress = IpAddresses.canonical(text.replaceFirst("/.*", "")) != null;
    IPAddress network = isAddress ? new IPAddressString(text).getAddress() : null;
    if (network == null) {
      throw new IllegalArgumentException(
          "'" + written + "' is not an IP address or a network such as 192.0.2.0/24");
    }
    return network.isPrefixed() ? network.toPrefixBlock() : network;
  }
}
