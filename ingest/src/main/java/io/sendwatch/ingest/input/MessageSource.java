package io.sendwatch.ingest.input;

import io.sendwatch.core.Message;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A reader of one format. It holds only the messages that are still incomplete. */
public interface MessageSource extends Closeable {

  /** The next message, in no particular order; null after the last. */
  @Nullable Message next() throws IOException;
}
