package io.sendwatch.service.web;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * How browsers and scripts reach the server.
 *
 * @param tls null for plain HTTP
 */
public record Entrance(ListenAddress address, @Nullable Tls tls, ReverseProxy proxy) {
  public static Entrance plain(ListenAddress address) {
    return new Entrance(address, null, ReverseProxy.NONE);
  }

  /** The page to open, given the port that was bound. */
  URI url(int boundPort) {
    URI plain = address.url(boundPort);
    return tls == null ? plain : URI.create("https:" + plain.getRawSchemeSpecificPart());
  }
}
