package io.sendwatch.ingest;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * What a store knows of the provider whose mail it holds.
 *
 * @param loginDomain the domain of bare login names; by default the first hosted one
 * @param dayZone the zone whose midnight divides days
 */
public record Site(
    HostedDomains domains, @Nullable String loginDomain, TrustedNetworks trusted, ZoneId dayZone) {

  /** A site with these domains and every default. */
  public static Site hosting(String... domains) {
    return new Site(HostedDomains.of(domains), null, TrustedNetworks.LOOPBACK, ZoneOffset.UTC);
  }

  /** Differs between sites that would make a different graph of the same mail. */
  String fingerprint() {
    return domains.names() + " " + loginDomain + " " + trusted.names() + " " + dayZone;
  }

  public LocalDate dayOf(Instant time) {
    return LocalDate.ofInstant(time, dayZone);
  }

  /** The account that a login name stands for. */
  public Address accountOf(String login) {
    return Address.of(login).qualified(loginDomain != null ? loginDomain : domains.names().get(0));
  }
}
