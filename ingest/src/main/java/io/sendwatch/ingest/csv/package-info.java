/** The delivery CSV: one row for each recipient of each message. */
@NullMarked
package io.sendwatch.ingest.csv;

import org.jspecify.annotations.NullMarked;
