package io.sendwatch.ingest;

import io.sendwatch.core.bytes.Packer;
import io.sendwatch.core.bytes.Unpacker;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts records into numbered piles, in a file that is gone once it is closed or the process dies.
 * One thread fills it, and then any number read it.
 */
final class Spool implements Closeable {
  /** What a pile holds in memory. Long enough for a disk to read at speed. */
  private static final int BLOCK_BYTES = 32 << 10;

  private final Path folder;
  private final List<Pile> piles;
  private @Nullable FileChannel file;

  private record Block(long start, int length) {}

  private record Pile(List<Block> written, Packer rest) {}

  Spool(Path folder, int piles) {
    this.folder = folder;
    this.piles =
        Stream.generate(() -> new Pile(new ArrayList<>(), new Packer())).limit(piles).toList();
  }

  void add(int number, Consumer<Packer> record) throws IOException {
    Pile pile = piles.get(number);
    record.accept(pile.rest());
    if (pile.rest().size() >= BLOCK_BYTES) {
      FileChannel out = file();
      ByteBuffer block = ByteBuffer.wrap(pile.rest().take());
      pile.written().add(new Block(out.position(), block.remaining()));
      while (block.hasRemaining()) {
        out.write(block);
      }
    }
  }

  /** Has each record of a pile read, in the order that they were added. Only once for each pile. */
  void read(int number, Consumer<Unpacker> record) throws IOException {
    Pile pile = piles.get(number);
    for (Block block : pile.written()) {
      ByteBuffer bytes = ByteBuffer.allocate(block.length());
      while (bytes.hasRemaining()) {
        if (file().read(bytes, block.start() + bytes.position()) < 0) {
          throw new EOFException("a temporary file is cut short");
        }
      }
      readAll(bytes.array(), record);
    }
    readAll(pile.rest().take(), record);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  private static void readAll(byte[] block, Consumer<Unpacker> record) {
    for (Unpacker in = new Unpacker(block); in.hasMore(); ) {
      record.accept(in);
    }
  }

  private FileChannel file() throws IOException {
    if (file == null) {
      file =
          FileChannel.open(
              Files.createTempFile(folder, "spool", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return file;
  }
}
