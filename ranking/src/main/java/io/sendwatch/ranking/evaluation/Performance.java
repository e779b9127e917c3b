package io.sendwatch.ranking.evaluation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one model did. A measure that has nothing to go on is null. The lists hold only accounts that
 * the filter had not tagged.
 *
 * @param days the days that it could rank
 * @param spammers the untagged account-days in those that were in truth spamming
 * @param averagePrecision over the account-days of all days together
 * @param dailyAveragePrecision the mean over the days that have a spammer
 * @param precisionAtTop the share of spammers in the daily top lists
 * @param earlyTruePositives ErDOS's e-TP: the share of those lists that the filter tagged later
 * @param enrichment e-TP over that of a random list
 * @param contribution ErDOS's CCM: early detections for each account that the filter newly tagged
 * @param truePositiveRate by cross-validation: the share of each day's tagged accounts above 0.5
 * @param suspectRate the same share of its other accounts
 * @param note why it could not rank some days
 */
public record Performance(
    String model,
    int days,
    int spammers,
    @Nullable Double averagePrecision,
    @Nullable Double dailyAveragePrecision,
    @Nullable Double rocArea,
    @Nullable Double precisionAtTop,
    @Nullable Double earlyTruePositives,
    @Nullable Double enrichment,
    @Nullable Double contribution,
    @Nullable Double truePositiveRate,
    @Nullable Double suspectRate,
    @Nullable String note,
    Charts charts) {

  /** Curves that every model gives at the same x, so that they share a chart. */
  public record Charts(
      List<Curve.Point> precisionByRecall,
      List<Curve.Point> recallByFalsePositives,
      List<Curve.Point> precisionByLength,
      List<Curve.Point> contributionByLength) {}
}
