/**
 * One parser for each mail server and filter. Each turns lines into events and knows nothing else.
 */
@NullMarked
package io.sendwatch.ingest.server;

import org.jspecify.annotations.NullMarked;
