/**
 * From files to the graph: {@link io.sendwatch.ingest.MailReader} reads, {@link
 * io.sendwatch.ingest.Ingest} stores.
 */
@NullMarked
package io.sendwatch.ingest;

import org.jspecify.annotations.NullMarked;
