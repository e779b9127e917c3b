package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import java.time.LocalDate;

/**
 * A hosted account on a day it sent mail.
 *
 * @param tagged whether the filter tagged any of that day's mail: a training target, never an input
 */
public record AccountDay(Address account, LocalDate day, Profile profile, boolean tagged) {}
