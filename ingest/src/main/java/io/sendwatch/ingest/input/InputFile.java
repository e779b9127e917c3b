package io.sendwatch.ingest.input;

import io.sendwatch.core.SendwatchException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file that the user named. It can be opened more than once, even if it is a pipe. */
public final class InputFile {
  private static final int BUFFER = 1 << 16;
  private static final Map<String, String> OTHER_ARCHIVES =
      Map.of("425a68", "bzip2", "fd377a58", "xz", "28b52ffd", "zstd", "504b0304", "zip");

  private final String name;
  private final Path path;
  private final long size;
  private final Instant modified;
  private volatile long position;

  private InputFile(String name, Path path) throws IOException {
    this.name = name;
    this.path = path;
    size = Files.size(path);
    modified = Files.getLastModifiedTime(path).toInstant();
  }

  /** Checks that the file can be read. {@code -} is standard input. */
  public static InputFile of(Path path) {
    String name = path.toString();
    try {
      if (name.equals("-")) {
        return new InputFile("standard input", copy(System.in));
      }
      if (Files.isDirectory(path)) {
        throw new SendwatchException(
            name + " is a folder. Name the logs in it, such as " + path.resolve("mail.log*") + ".");
      }
      try (InputStream in = Files.newInputStream(path)) {
        return new InputFile(name, Files.isRegularFile(path) ? path : copy(in));
      }
    } catch (NoSuchFileException e) {
      throw new SendwatchException(name + " does not exist. Check the path.", e);
    } catch (AccessDeniedException e) {
      throw new SendwatchException(
          name + " may not be read by this user. Mail logs often need the group adm.", e);
    } catch (IOException e) {
      throw new SendwatchException(name + " cannot be read: " + e.getMessage(), e);
    }
  }

  public String name() {
    return name;
  }

  /** Bytes on disk. */
  public long size() {
    return size;
  }

  /** How many of the bytes on disk the latest reader has taken. */
  public long position() {
    return position;
  }

  public Instant modified() {
    return modified;
  }

  /** The file's text from its start, decompressed and decoded. */
  public TextReader open(ReadOptions options, ReadReport report) throws IOException {
    position = 0;
    InputStream in = new BufferedInputStream(new Counted(Files.newInputStream(path)), BUFFER);
    try {
      in.mark(4);
      String magic = HexFormat.of().formatHex(in.readNBytes(4));
      in.reset();
      OTHER_ARCHIVES.forEach(
          (start, format) -> {
            if (magic.startsWith(start)) {
              throw new SendwatchException(
                  name
                      + " is a "
                      + format
                      + " file. Unpack it first; plain text and gzip are read.");
            }
          });
      return new TextReader(
          magic.startsWith("1f8b") ? new Unzipped(in, report) : in, options.encoding());
    } catch (ZipException | EOFException e) {
      in.close();
      throw damaged(e);
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private SendwatchException damaged(IOException cause) {
    return new SendwatchException(name + " is a damaged gzip file. Check it with gzip -t.", cause);
  }

  private static Path copy(InputStream in) throws IOException {
    Path copy = Files.createTempFile("sendwatch-", ".input");
    copy.toFile().deleteOnExit();
    try (OutputStream out = Files.newOutputStream(copy)) {
      in.transferTo(out);
    }
    return copy;
  }

  private final class Counted extends FilterInputStream {
    private long taken;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      taken += Math.max(count, 0);
      position = taken;
      return count;
    }
  }

  /** An archive that was cut short ends where it was cut, with a warning. */
  private final class Unzipped extends GZIPInputStream {
    private final ReadReport report;

    Unzipped(InputStream in, ReadReport report) throws IOException {
      super(in, BUFFER);
      this.report = report;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      try {
        return super.read(buffer, offset, length);
      } catch (EOFException e) {
        report.warn(name + " is cut short. What comes before the cut was read.");
        return -1;
      } catch (ZipException e) {
        throw damaged(e);
      }
    }
  }
}
