package io.sendwatch.spark;

import io.sendwatch.core.HostedDomains;
import io.sendwatch.ingest.TrustedNetworks;
import io.sendwatch.ingest.input.ReadOptions;
import io.sendwatch.ingest.table.Column;
import io.sendwatch.spark.mail.ReadingRules;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of ingest. A job has no store to remember them, and no machine's zone to assume. */
final class InputOptions {
  @Option(
      names = "--domain",
      paramLabel = "DOMAIN",
      split = ",",
      required = true,
      description = "A domain that you host. Repeat it for each.")
  private List<String> domains = new ArrayList<>();

  @Option(
      names = "--login-domain",
      paramLabel = "DOMAIN",
      description = "The domain of logins that have none. Default: the first hosted one.")
  private @Nullable String loginDomain;

  @Option(
      names = "--trusted-networks",
      paramLabel = "NETWORK",
      split = "[,\\s]+",
      splitSynopsisLabel = ",",
      description =
          "Clients that may send as a hosted address without a login. Default: 127.0.0.1,::1.")
  private @Nullable List<String> trusted;

  @Option(
      names = "--day-zone",
      paramLabel = "ZONE",
      description = "The zone whose midnight divides days. Default: UTC.")
  private ZoneId dayZone = ZoneOffset.UTC;

  @Option(
      names = "--year",
      paramLabel = "YEAR",
      description = "The year in which a log without years begins. Default: from the file's date.")
  private @Nullable Integer year;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of times that name none, such as Europe/Berlin. Default: UTC.")
  private ZoneId zone = ZoneOffset.UTC;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The files' encoding. Default: UTF-8, or UTF-16 if it is that.")
  private @Nullable Charset encoding;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy or mdy, for a table whose dates could be either.")
  private ReadOptions.@Nullable DateOrder dateOrder;

  @Option(
      names = "--column",
      paramLabel = "COLUMN=NAME",
      description = "What a table calls one of our columns, as in sender=Absender. Repeats.")
  private Map<Column, String> columns = new EnumMap<>(Column.class);

  /** Throws IllegalArgumentException, saying why, for a domain or a network that is none. */
  ReadingRules rules() {
    Map<String, String> names = new HashMap<>();
    columns.forEach((column, name) -> names.put(column.header(), name));
    return new ReadingRules(
        new HostedDomains(domains).names(),
        loginDomain == null ? null : HostedDomains.checkedName(loginDomain),
        (trusted == null ? TrustedNetworks.LOOPBACK : new TrustedNetworks(trusted)).names(),
        dayZone,
        year,
        zone,
        encoding == null ? null : encoding.name(),
        dateOrder,
        names);
  }
}
