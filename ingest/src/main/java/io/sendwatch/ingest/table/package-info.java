/** Deliveries as rows: the delivery CSV, and JSON Lines with the same fields. */
@NullMarked
package io.sendwatch.ingest.table;

import org.jspecify.annotations.NullMarked;
