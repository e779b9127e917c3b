package io.sendwatch.spark.mail;

import io.sendwatch.core.SendwatchException;
import io.sendwatch.ingest.input.InputFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file on any of Hadoop's file systems, or a piece of a table with the table's header.
 *
 * @param folder the named folder that it was found in; empty if it was named itself
 * @param header how many of the file's first bytes stand before the piece
 * @param start where the piece begins
 * @param goesOn whether the file has more after the piece
 */
public record HadoopFile(
    Path path, String folder, Instant modified, int header, long start, long end, boolean goesOn)
    implements Serializable {

  /** The files that a path or a pattern names, and those in and below the folders that it does. */
  public static List<HadoopFile> allAt(String pattern, Configuration hadoop) {
    List<HadoopFile> files = new ArrayList<>();
    try {
      Path path = new Path(pattern);
      FileSystem system = path.getFileSystem(hadoop);
      FileStatus[] matches = system.globStatus(path);
      if (matches == null || matches.length == 0) {
        throw new SendwatchException(pattern + " does not exist. Check the path.");
      }
      for (FileStatus match : matches) {
        collect(system, match, match.isDirectory() ? match.getPath().toString() : "", files);
      }
    } catch (IOException | IllegalArgumentException e) {
      throw new SendwatchException(pattern + " cannot be listed: " + e.getMessage(), e);
    }
    if (files.isEmpty()) {
      throw new SendwatchException(pattern + " is a folder with no files in it. Check the path.");
    }
    files.sort(Comparator.comparing(HadoopFile::path));
    return files;
  }

  public InputFile input(Configuration hadoop) {
    return InputFile.elsewhere(
        name(), size(), modified, !folder.isEmpty(), offset -> bytesFrom(offset, hadoop));
  }

  String name() {
    return start == 0 ? path.toString() : path + " from byte " + start;
  }

  long size() {
    return header + end - start + (goesOn ? 1 : 0);
  }

  HadoopFile piece(int headerBytes, long from, long to) {
    return new HadoopFile(path, folder, modified, from == 0 ? 0 : headerBytes, from, to, to < end);
  }

  /** The whole file's bytes from a place on. */
  InputStream open(long offset, Configuration hadoop) throws IOException {
    FSDataInputStream in = path.getFileSystem(hadoop).open(path);
    try {
      in.seek(offset);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /**
   * Readers suspect a last row of being cut short, so a piece that goes on ends in a blank line.
   */
  private InputStream bytesFrom(long offset, Configuration hadoop) throws IOException {
    byte[] top = new byte[0];
    if (offset < header) {
      try (InputStream in = open(offset, hadoop)) {
        top = in.readNBytes((int) (header - offset));
      }
    }
    long from = Math.min(end, start + Math.max(0, offset - header));
    InputStream rows =
        BoundedInputStream.builder()
            .setInputStream(open(from, hadoop))
            .setMaxCount(end - from)
            .get();
    InputStream blank = new ByteArrayInputStream(goesOn ? new byte[] {'\n'} : new byte[0]);
    return new SequenceInputStream(
        Collections.enumeration(List.of(new ByteArrayInputStream(top), rows, blank)));
  }

  private static void collect(
      FileSystem system, FileStatus found, String folder, List<HadoopFile> files)
      throws IOException {
    if (!found.isDirectory()) {
      Instant modified = Instant.ofEpochMilli(found.getModificationTime());
      files.add(new HadoopFile(found.getPath(), folder, modified, 0, 0, found.getLen(), false));
      return;
    }
    for (FileStatus below : system.listStatus(found.getPath())) {
      // Hadoop's markers, checksums and unfinished output.
      String name = below.getPath().getName();
      if (!name.startsWith("_") && !(name.startsWith(".") && !below.isDirectory())) {
        collect(system, below, folder, files);
      }
    }
  }
}
