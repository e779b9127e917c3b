package io.sendwatch.spark;

import io.sendwatch.core.SendwatchException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The folder that a run writes. */
record Output(FileSystem system, Path root) {

  /** Fails if there is anything in it, which the run would overwrite or mistake for its own. */
  static Output at(String folder, Configuration hadoop) {
    try {
      Path path = new Path(folder);
      FileSystem system = path.getFileSystem(hadoop);
      if (system.exists(path) && system.listStatus(path).length > 0) {
        throw new SendwatchException(folder + " is not empty. Give --out a new folder.");
      }
      return new Output(system, system.makeQualified(path));
    } catch (IOException | IllegalArgumentException e) {
      throw new SendwatchException(folder + " cannot be used: " + e.getMessage(), e);
    }
  }

  Path mail() {
    return new Path(root, "mail");
  }

  Path features() {
    return new Path(root, "features");
  }

  Path handover() {
    return new Path(root, "handover");
  }

  Path work() {
    return new Path(root, "work");
  }

  void deleteWork() throws IOException {
    system.delete(work(), true);
  }

  /** Creates a compressed file in the hand-over folder. */
  OutputStream handOver(String name) throws IOException {
    return new GZIPOutputStream(system.create(new Path(handover(), name)));
  }
}
