package io.sendwatch.service.web;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.Context;
import io.sendwatch.ingest.TrustedNetworks;
import io.sendwatch.service.team.Users;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a proxy in front of the server may say about a request. From any other address the same
 * headers are ignored.
 *
 * @param userHeader the header in which it names the user that it has signed on, if it does
 */
public record ReverseProxy(TrustedNetworks addresses, @Nullable String userHeader) {
  public static final ReverseProxy NONE = new ReverseProxy(new TrustedNetworks(List.of()), null);

  String clientAddress(Context request) {
    return forwarded(request, "X-Forwarded-For").orElse(peer(request));
  }

  boolean isSecure(Context request) {
    return request.req().isSecure()
        || forwarded(request, "X-Forwarded-Proto").filter("https"::equalsIgnoreCase).isPresent();
  }

  /** The host and port that the browser asked for. */
  String host(Context request) {
    return forwarded(request, "X-Forwarded-Host")
        .orElse(requireNonNullElse(request.header("Host"), ""));
  }

  /**
   * Two values mean that the proxy passed on the client's own, so they are kept and match no user.
   */
  Optional<String> user(Context request) {
    return userHeader == null ? Optional.empty() : believed(request, userHeader).map(Users::folded);
  }

  /** A proxy adds its value after any that the client sent, so only the last is believed. */
  private Optional<String> forwarded(Context request, String header) {
    return believed(request, header)
        .map(values -> values.substring(values.lastIndexOf(',') + 1).strip());
  }

  private Optional<String> believed(Context request, String header) {
    String values = String.join(",", Collections.list(request.req().getHeaders(header)));
    return !values.isBlank() && addresses.contains(peer(request))
        ? Optional.of(values)
        : Optional.empty();
  }

  /** Jetty writes an IPv6 address in brackets, and with its zone. */
  private static String peer(Context request) {
    return request.req().getRemoteAddr().replaceAll("[\\[\\]]|%[^\\]]*", "");
  }
}
