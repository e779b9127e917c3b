package io.sendwatch.core.clusters;

import io.sendwatch.core.Address;
import java.util.Set;

/** Who mailed whom, read one address at a time. */
public interface ContactLists {

  Set<Address> recipientsOf(Address sender);

  /** Those who mailed a recipient, or just {@code most} of them if there are more. */
  Set<Address> sendersTo(Address recipient, int most);
}
