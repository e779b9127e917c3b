package io.sendwatch.ingest.input;

import inet.ipaddr.IPAddress;
import inet.ipaddr.IPAddressString;
import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A MaxMind-format file of countries, such as GeoLite2 or DB-IP's. It is only read from disk. */
public final class CountryFile implements AutoCloseable {
  private final Path path;
  private final com.maxmind.db.Reader reader;

  /** Opens it, or says why not. */
  public CountryFile(Path path) {
    this.path = path;
    try {
      reader = new com.maxmind.db.Reader(path.toFile());
    } catch (IOException | RuntimeException e) {
      throw unreadable(e);
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** MaxMind and DB-IP write {@code country.iso_code}; IPinfo and others a plain code. */
  public Optional<String> country(String ip) {
    // Parsed by a library that never asks DNS, as InetAddress would for text that is no IP.
    IPAddress address = new IPAddressString(ip).getAddress();
    if (address == null || (address.isIPv6() && reader.getMetadata().getIpVersion() == 4)) {
      return Optional.empty();
    }
    try {
      Map<?, ?> entry = reader.get(address.toInetAddress(), Map.class);
      return entry == null
          ? Optional.empty()
          : Stream.of("country_code", "country", "registered_country")
              .<Object>map(entry::get)
              .map(value -> value instanceof Map<?, ?> country ? country.get("iso_code") : value)
              .filter(String.class::isInstance)
              .map(String.class::cast)
              .findFirst();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private SendwatchException unreadable(Exception cause) {
    return new SendwatchException(
        path
            + (Files.isReadable(path)
                ? " is not a MaxMind-format (.mmdb) file."
                : " cannot be read.")
            + " Name another with --geoip, or do without countries with --geoip none.",
        cause);
  }
}
