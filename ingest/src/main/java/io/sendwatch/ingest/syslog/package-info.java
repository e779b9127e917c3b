/**
 * The one layer under every server's lines: prefixes, what daemons and containers do to lines,
 * years and zones.
 */
@NullMarked
package io.sendwatch.ingest.syslog;

import org.jspecify.annotations.NullMarked;
