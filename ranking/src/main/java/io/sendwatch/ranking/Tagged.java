package io.sendwatch.ranking;

/** How much of an account's mail the content filter tagged as spam. */
public enum Tagged {
  NONE,
  SOME,
  ALL;

  public static Tagged of(long spam, long deliveries) {
    return spam == 0 ? NONE : spam < deliveries ? SOME : ALL;
  }
}
