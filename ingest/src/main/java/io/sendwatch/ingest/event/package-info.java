/**
 * What log lines say, in terms that no longer depend on the server that wrote them. Nothing here
 * holds a subject or a body.
 */
@NullMarked
package io.sendwatch.ingest.event;

import org.jspecify.annotations.NullMarked;
