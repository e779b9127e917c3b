package io.sendwatch.ranking;

/** How much of an account's mail the content filter tagged as spam. */
public enum Tagged {
  NONE,
  /** Under a tenth of it, as a filter's slips are on a busy sender. */
  FEW,
  SOME,
  ALL;

  public static Tagged of(long spam, long deliveries) {
    return spam == 0 ? NONE : 10 * spam < deliveries ? FEW : spam < deliveries ? SOME : ALL;
  }
}
