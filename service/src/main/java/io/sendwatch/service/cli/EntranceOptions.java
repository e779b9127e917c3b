package io.sendwatch.service.cli;

import io.sendwatch.ingest.TrustedNetworks;
import io.sendwatch.service.web.Entrance;
import io.sendwatch.service.web.ListenAddress;
import io.sendwatch.service.web.ReverseProxy;
import io.sendwatch.service.web.Tls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** TLS, a reverse proxy, and its single sign-on. */
final class EntranceOptions {
  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve HTTPS with this PEM certificate chain.")
  private @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's PEM key.")
  private @Nullable Path key;

  @Option(
      names = "--trusted-proxy",
      paramLabel = "NETWORK",
      split = ",",
      description = "Reverse proxies whose X-Forwarded headers are believed.")
  private List<String> proxies = new ArrayList<>();

  @Option(
      names = "--sso-header",
      paramLabel = "HEADER",
      description = "The header in which a trusted proxy names the user that it has signed on.")
  private @Nullable String userHeader;

  Entrance at(ListenAddress address, Consumer<String> warnings) {
    if ((certificate == null) != (key == null)) {
      throw new UsageException("--tls-cert and --tls-key go together");
    }
    if (userHeader != null && proxies.isEmpty()) {
      throw new UsageException("--sso-header needs --trusted-proxy");
    }
    ReverseProxy proxy =
        new ReverseProxy(
            UsageException.unlessValid(() -> new TrustedNetworks(proxies)), userHeader);
    if (certificate != null && key != null) {
      return new Entrance(address, Tls.read(certificate, key), proxy);
    }
    if (proxies.isEmpty() && !address.host().matches("localhost|127\\..*|\\[?::1]?")) {
      warnings.accept(
          "Passwords will cross the network in the clear. Use --tls-cert, or a proxy with --trusted-proxy.");
    }
    return new Entrance(address, null, proxy);
  }
}
