/**
 * Puts events together into messages by mirroring the server's queue, the same way for every
 * server.
 */
@NullMarked
package io.sendwatch.ingest.queue;

import org.jspecify.annotations.NullMarked;
