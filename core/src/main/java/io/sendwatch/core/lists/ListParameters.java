package io.sendwatch.core.lists;

/**
 * How components are put on lists. The numbers go by the paper's names.
 *
 * @param sMin a component with fewer addresses is grey
 * @param kFrac a component without triangles is grey if one address and its neighbours are more
 *     than this share of it
 * @param cMin a component with a lower clustering coefficient is black
 * @param cMax a component with a higher one is white
 * @param split whether a component between the two is cut in two and judged again, or left grey
 * @param requireMailed whether a white component is grey unless the owner mailed somebody in it
 */
public record ListParameters(
    long sMin, double kFrac, double cMin, double cMax, boolean split, boolean requireMailed) {

  /** The paper gives Smin as 10 to 20 and Kfrac as 0.6 to 0.8; these are the middles. */
  public static final ListParameters PAPER = new ListParameters(15, 0.7, 0.01, 0.1, true, false);

  /** The paper's longest mailbox covers six weeks. */
  public static final int USUAL_DAYS = 42;

  public ListParameters {
    if (sMin < 2) {
      throw new IllegalArgumentException("sMin must be at least 2, not " + sMin);
    }
    requireShare("kFrac", kFrac);
    requireShare("cMin", cMin);
    requireShare("cMax", cMax);
    if (cMin > cMax) {
      throw new IllegalArgumentException(
          "cMin (" + cMin + ") must not be above cMax (" + cMax + ")");
    }
  }

  public ListParameters withSplit(boolean split) {
    return new ListParameters(sMin, kFrac, cMin, cMax, split, requireMailed);
  }

  public ListParameters withRequireMailed(boolean requireMailed) {
    return new ListParameters(sMin, kFrac, cMin, cMax, split, requireMailed);
  }

  private static void requireShare(String name, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(name + " must be from 0 to 1, not " + value);
    }
  }
}
