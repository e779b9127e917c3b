/**
 * Time-stamped lines, whichever program wrote them: prefixes, years and zones, and several files as
 * one log.
 */
@NullMarked
package io.sendwatch.ingest.log;

import org.jspecify.annotations.NullMarked;
