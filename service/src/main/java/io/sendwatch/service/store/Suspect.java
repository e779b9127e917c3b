package io.sendwatch.service.store;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An account's place in a day's ranking.
 *
 * @param tagged whether the filter tagged the account on or before that day
 * @param label the latest label for that day or an earlier one
 * @param labelDay the day that label was given for
 * @param deliveries how many it sent that day
 */
public record Suspect(
    int rank,
    String account,
    double score,
    boolean tagged,
    @Nullable String label,
    @Nullable LocalDate labelDay,
    List<String> reasons,
    long deliveries) {}
