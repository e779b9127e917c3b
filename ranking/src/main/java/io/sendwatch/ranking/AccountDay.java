package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import io.sendwatch.core.features.FeatureValues;
import java.time.LocalDate;

/**
 * An account on a day it sent mail, or in a window that ends with that day.
 *
 * @param tagged a training target, never an input
 */
public record AccountDay(Address account, LocalDate day, FeatureValues features, Tagged tagged) {
  public boolean isTagged() {
    return tagged != Tagged.NONE;
  }
}
