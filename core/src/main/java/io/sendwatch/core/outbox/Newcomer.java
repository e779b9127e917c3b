package io.sendwatch.core.outbox;

import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.bytes.Packer;
import io.sendwatch.core.bytes.Unpacker;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An address that may not be in the graph yet, with what its own mail says of it. To set that with
 * a new node is cheaper than to change it later.
 *
 * @param hosted whether a login or a trusted client showed that it is hosted
 * @param tagged a day on which the filter tagged its mail
 */
public record Newcomer(Address address, boolean hosted, @Nullable LocalDate tagged) {
  public static List<Newcomer> unpack(byte[] packed) {
    List<Newcomer> all = new ArrayList<>();
    for (Unpacker in = new Unpacker(packed); in.hasMore(); ) {
      all.add(
          new Newcomer(
              new Address(in.text()),
              in.count() == 1,
              in.count() == 1 ? LocalDate.ofEpochDay(in.signed()) : null));
    }
    return all;
  }

  public boolean isHosted(HostedDomains domains) {
    return hosted || domains.contains(address);
  }

  public void pack(Packer out) {
    out.text(address.id()).number(hosted ? 1 : 0).number(tagged != null ? 1 : 0);
    if (tagged != null) {
      out.signed(tagged.toEpochDay());
    }
  }
}
