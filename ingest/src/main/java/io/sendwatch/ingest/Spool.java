package io.sendwatch.ingest;

import io.sendwatch.core.bytes.Packer;
import io.sendwatch.core.bytes.Unpacker;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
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
 * A pile is filled by one thread, and then read by one.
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

  void add(int number, Consumer<Packer> record) {
    Pile pile = piles.get(number);
    record.accept(pile.rest());
    if (pile.rest().size() >= BLOCK_BYTES) {
      try {
        pile.written().add(write(pile.rest().take()));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Has each record of a pile read, in the order that they were added. Only once for each pile. */
  void read(int number, Consumer<Unpacker> record) {
    Pile pile = piles.get(number);
    try {
      for (Block block : pile.written()) {
        readAll(read(block), record);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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

  private synchronized Block write(byte[] bytes) throws IOException {
    Block block = new Block(file().position(), bytes.length);
    for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
      file().write(rest);
    }
    return block;
  }

  private byte[] read(Block block) throws IOException {
    byte[] bytes = new byte[block.length()];
    for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
      if (file().read(rest, block.start() + rest.position()) < 0) {
        throw new EOFException("a temporary file is cut short");
      }
    }
    return bytes;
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
