package io.sendwatch.core.features;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The three scales at which a client's IP says where an account was used. */
public enum Place {
  IP,
  /** An IPv4 /24 or an IPv6 /48: what one office or one mobile gateway usually has. */
  NETWORK,
  COUNTRY;

  /** The name of the place that an IP is in; null if that is not known. */
  public @Nullable String of(String ip, Countries countries) {
    return switch (this) {
      case IP -> ip;
      case NETWORK -> network(ip);
      case COUNTRY -> countries.of(ip);
    };
  }

  private static String network(String ip) {
    if (ip.indexOf(':') < 0 || ip.indexOf('.') >= 0) {
      return ip.substring(0, ip.lastIndexOf('.') + 1);
    }
    int gap = ip.indexOf("::");
    String groups = (gap < 0 ? ip : ip.substring(0, gap)) + ":0:0:0";
    return String.join(":", List.of(groups.split(":", -1)).subList(0, 3));
  }
}
