package io.sendwatch.service.store;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.sendwatch.core.LabelKind;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How precise one day's list was by the team's own labels. It goes by the place that an account had
 * when it was first labelled for that day, since a later ranking has learnt from the label.
 *
 * @param precision the confirmed share of those that were confirmed or cleared; null without any
 */
public record ListPrecision(
    LocalDate day, long confirmed, long cleared, long unsure, @Nullable Double precision) {

  /** About as many as a team looks at in a morning. */
  public static final int USUAL_TOP = 20;

  /** For each day with a label within its top, newest first. */
  public static List<ListPrecision> of(List<Labels.Entry> oldestFirst, int top) {
    Map<List<Object>, Integer> places = new HashMap<>();
    oldestFirst.forEach(
        label ->
            places.putIfAbsent(
                key(label), requireNonNullElse(label.evidence().rank(), Integer.MAX_VALUE)));
    return Labels.lastOfEachDay(oldestFirst).stream()
        .filter(label -> requireNonNull(places.get(key(label))) <= top)
        .collect(
            Collectors.groupingBy(
                Labels.Entry::day, Collectors.mapping(Labels.Entry::kind, Collectors.toList())))
        .entrySet()
        .stream()
        .map(day -> of(day.getKey(), day.getValue()))
        .sorted(Comparator.comparing(ListPrecision::day).reversed())
        .toList();
  }

  private static ListPrecision of(LocalDate day, List<LabelKind> kinds) {
    long confirmed = kinds.stream().filter(LabelKind::abusive).count();
    long cleared = kinds.stream().filter(LabelKind::legitimate).count();
    long decided = confirmed + cleared;
    return new ListPrecision(
        day,
        confirmed,
        cleared,
        kinds.size() - decided,
        decided == 0 ? null : confirmed / (double) decided);
  }

  private static List<Object> key(Labels.Entry label) {
    return List.of(label.account(), label.day());
  }
}
