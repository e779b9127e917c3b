/**
 * Stored mail, of which only the headers are read: mbox files, and single messages as a Maildir
 * holds them.
 */
@NullMarked
package io.sendwatch.ingest.mailbox;

import org.jspecify.annotations.NullMarked;
