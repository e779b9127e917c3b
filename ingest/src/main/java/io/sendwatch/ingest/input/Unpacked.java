package io.sendwatch.ingest.input;

import io.sendwatch.core.SendwatchException;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;

/**
 * The content of a compressed file. One that is cut short ends where it was cut, with a warning.
 */
final class Unpacked extends FilterInputStream {
  /** Four times what xz -9 needs. */
  private static final int XZ_MEMORY_KB = 256 * 1024;

  /** A decoder that fails loses what it had decoded for that call, so calls are kept small. */
  private static final int PIECE = 4096;

  private final String name;
  private final ReadReport report;
  private boolean anything;
  private boolean ended;

  private Unpacked(InputStream in, String name, ReadReport report) {
    super(in);
    this.name = name;
    this.report = report;
  }

  /** The stream's content: decompressed if its first bytes say so, else as it is. */
  static InputStream of(BufferedInputStream in, String name, ReadReport report) throws IOException {
    String magic = magic(in);
    if (magic.startsWith("504b0304")) {
      throw new SendwatchException(
          name + " is a zip file. Unpack it first, or save the spreadsheet as CSV.");
    }
    try {
      InputStream content =
          switch (format(magic)) {
            case "gzip" -> new GZIPInputStream(in, 1 << 16);
            case "bzip2" -> new BZip2CompressorInputStream(in, true);
            case "xz" -> new XZCompressorInputStream(in, true, XZ_MEMORY_KB);
            case "zstd" -> new ZstdCompressorInputStream(in);
            default -> null;
          };
      return content == null ? in : new Unpacked(content, name, report);
    } catch (IOException e) {
      throw damaged(name, e);
    }
  }

  static boolean isPacked(BufferedInputStream in) throws IOException {
    return !format(magic(in)).isEmpty();
  }

  @Override
  public int read(byte[] buffer, int offset, int length) {
    try {
      int count = ended ? -1 : in.read(buffer, offset, Math.min(length, PIECE));
      anything |= count > 0;
      return count;
    } catch (IOException e) {
      if (!anything) {
        throw damaged(name, e);
      }
      ended = true;
      report.warn(name + " is cut short or damaged. What comes before that was read.");
      return -1;
    }
  }

  private static String magic(BufferedInputStream in) throws IOException {
    in.mark(4);
    String magic = HexFormat.of().formatHex(in.readNBytes(4));
    in.reset();
    return magic;
  }

  private static String format(String magic) {
    return Map.of(
            "1f8b.*",
            "gzip",
            "425a683[1-9]",
            "bzip2",
            "fd377a58",
            "xz",
            "28b52ffd|5.2a4d18",
            "zstd")
        .entrySet()
        .stream()
        .filter(format -> magic.matches(format.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse("");
  }

  private static SendwatchException damaged(String name, IOException cause) {
    return new SendwatchException(
        name + " is an archive that is cut short or damaged from its start. Fetch it again.",
        cause);
  }
}
