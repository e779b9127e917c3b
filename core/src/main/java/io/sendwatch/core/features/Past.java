package io.sendwatch.core.features;

/**
 * What the days before a window say about one sender, apart from whom and where it knew.
 *
 * @param days how many of them had any mail, from anybody
 * @param age the days since it first sent or received mail; 0 if it is new
 * @param spammerSimilarity its greatest {@link Audience#likeness} to another account's spam run,
 *     the window's own runs included
 */
public record Past(int days, int age, Habit habit, double spammerSimilarity) {}
