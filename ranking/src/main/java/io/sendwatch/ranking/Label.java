package io.sendwatch.ranking;

import io.sendwatch.core.Address;
import io.sendwatch.core.LabelKind;
import java.time.LocalDate;

/** What an analyst concluded about an account on looking at one day. */
public record Label(Address account, LocalDate day, LabelKind kind) {}
