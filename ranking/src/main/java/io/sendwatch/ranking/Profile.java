package io.sendwatch.ranking;

import io.sendwatch.core.features.Feature;
import io.sendwatch.core.features.FeatureValues;

/** All that a model sees of an account: its features over the day, and over the week up to it. */
public record Profile(FeatureValues day, FeatureValues week) {
  public static final int WEEK = 7;

  /** The day's features come first, then the week's. */
  static final int WIDTH = 2 * Feature.ALL.size();

  /** The feature in one of the model's columns. */
  static Feature feature(int column) {
    return Feature.ALL.get(column % Feature.ALL.size());
  }

  static boolean isWeekly(int column) {
    return column >= Feature.ALL.size();
  }

  FeatureValues valuesOf(int column) {
    return isWeekly(column) ? week : day;
  }
}
