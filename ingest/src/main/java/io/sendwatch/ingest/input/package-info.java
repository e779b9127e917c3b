/**
 * What every reader shares: opening and decoding files, options, and the report of what was read.
 */
@NullMarked
package io.sendwatch.ingest.input;

import org.jspecify.annotations.NullMarked;
