package io.sendwatch.service.database;

import static org.neo4j.io.ByteUnit.mebiBytes;

import com.sun.management.OperatingSystemMXBean;
import io.sendwatch.core.Words;
import java.lang.management.ManagementFactory;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How much of the store Neo4j may hold in memory, outside the heap. It takes that memory as pages
 * are read, so a small store costs little under a large limit.
 */
public record PageCache(long bytes) {
  private static final Pattern SIZE = Pattern.compile("(?i)([1-9]\\d{0,6})([mg])b?");

  /** Neo4j's own least default. */
  private static final long LEAST = mebiBytes(32);

  /** Classes, compiled code, threads and buffers, which count in a small container. */
  private static final long BESIDE_THE_HEAP = mebiBytes(512);

  /** The size that suits this machine. */
  public static PageCache usual() {
    return suiting(machine(), Runtime.getRuntime().maxMemory());
  }

  /** From text such as {@code 512m}. A wrong one is an IllegalArgumentException that says why. */
  public static PageCache parse(String setting) {
    return parse(setting, machine());
  }

  /** In a container, the JVM reports the container's limit. */
  private static long machine() {
    return ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize();
  }

  /** Half of what the JVM leaves. The rest is for XGBoost, a second command and the system. */
  static PageCache suiting(long machine, long heap) {
    return new PageCache(Math.max(LEAST, (machine - heap - BESIDE_THE_HEAP) / 2));
  }

  static PageCache parse(String setting, long machine) {
    Matcher size = SIZE.matcher(setting);
    if (!size.matches()) {
      throw new IllegalArgumentException("'" + setting + "' is not a size such as 512m or 8g");
    }
    long bytes =
        mebiBytes(Long.parseLong(size.group(1)) * (size.group(2).equalsIgnoreCase("g") ? 1024 : 1));
    if (bytes < LEAST || bytes > machine) {
      throw new IllegalArgumentException(
          "'%s' is not between %s and this machine's %s"
              .formatted(setting, spelt(LEAST), spelt(machine)));
    }
    return new PageCache(bytes);
  }

  /**
   * How much transaction log is written between checkpoints, after each of which the older log is
   * deleted. A checkpoint writes every changed page, at worst the whole cache, so the larger that
   * is the rarer they have to be.
   */
  long logBetweenCheckpoints() {
    return bytes / 4;
  }

  private static String spelt(long bytes) {
    return Words.number(bytes / mebiBytes(1)) + " MB";
  }
}
