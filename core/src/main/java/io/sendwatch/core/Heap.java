package io.sendwatch.core;

/** Refuses work that would not fit in this JVM, before it has taken any time or memory. */
public final class Heap {
  /** What lives long has to fit the old generation, beside the database's own needs. */
  private static final double USABLE = 0.65;

  private Heap() {}

  /**
   * Fails, naming the setting to change, unless so many bytes can be had.
   *
   * @param work what is refused, as the beginning of a sentence
   */
  public static void require(String work, long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > USABLE * heap) {
      // The JVM keeps a ninth of what it is given for copying, and does not count that.
      long gigabytes = (long) Math.ceil(bytes / USABLE * 9 / 8 / (1 << 30));
      throw new SendwatchException(
          "%s needs a heap of about %d GB, and the database has %s MB. Set SENDWATCH_HEAP=%dg for the command that runs it, or server.memory.heap.max_size on a Neo4j server."
              .formatted(work, gigabytes, Words.number(heap >> 20), gigabytes));
    }
  }
}
