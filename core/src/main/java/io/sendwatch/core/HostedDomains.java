package io.sendwatch.core;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The domains whose mailboxes the provider runs, in the order they were named. */
public record HostedDomains(List<String> names) {
  private static final Pattern DOMAIN =
      Pattern.compile("[\\p{L}\\p{N}_-]{1,63}(\\.[\\p{L}\\p{N}_-]{1,63}){0,20}");

  public HostedDomains {
    names = names.stream().map(HostedDomains::checkedName).distinct().toList();
  }

  public static HostedDomains of(String... names) {
    return new HostedDomains(List.of(names));
  }

  /** A domain name in lower case, without a leading {@code @} or a closing dot. */
  public static String checkedName(String written) {
    String name = written.strip().toLowerCase(Locale.ROOT).replaceAll("^@|\\.$", "");
    if (!DOMAIN.matcher(name).matches()) {
      throw new IllegalArgumentException("'" + written + "' is not a domain such as example.com");
    }
    return name;
  }

  public HostedDomains plus(List<String> more) {
    return new HostedDomains(Stream.concat(names.stream(), more.stream()).toList());
  }

  public boolean contains(Address address) {
    return names.contains(address.domain());
  }

  /** Whether the address is in one of the domains or below one, as a server's own name is. */
  public boolean covers(Address address) {
    String domain = "." + address.domain();
    return names.stream().anyMatch(name -> domain.endsWith("." + name));
  }
}
