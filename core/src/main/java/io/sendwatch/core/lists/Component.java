package io.sendwatch.core.lists;

import io.sendwatch.core.Address;
import java.util.List;

/**
 * Addresses that are connected in a personal network, and go on one list together.
 *
 * @param members in order of address
 * @param clustering the mean clustering coefficient of the members with two neighbours or more
 * @param maxDegree the most neighbours that a member has
 */
public record Component(List<Address> members, double clustering, int maxDegree, Finding finding) {

  public Component {
    members = List.copyOf(members);
  }
}
