/** Postfix's log, with the verdicts of Rspamd and amavis joined to it. */
@NullMarked
package io.sendwatch.ingest.postfix;

import org.jspecify.annotations.NullMarked;
