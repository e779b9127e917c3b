package io.sendwatch.spark.mail;

import io.sendwatch.core.HostedDomains;
import io.sendwatch.ingest.Site;
import io.sendwatch.ingest.TrustedNetworks;
import io.sendwatch.ingest.input.ReadOptions;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A {@link Site} and its {@link ReadOptions}, in a form that can be sent to executors. */
public record ReadingRules(
    List<String> domains,
    @Nullable String loginDomain,
    List<String> trusted,
    ZoneId dayZone,
    @Nullable Integer year,
    ZoneId zone,
    @Nullable String encoding,
    ReadOptions.@Nullable DateOrder dateOrder,
    Map<String, String> columns)
    implements Serializable {

  public Site site() {
    return new Site(new HostedDomains(domains), loginDomain, new TrustedNetworks(trusted), dayZone);
  }

  public ReadOptions options() {
    return new ReadOptions(
        year, zone, encoding == null ? null : Charset.forName(encoding), dateOrder, columns);
  }
}
