/**
 * What one ingest leaves for the next, so that a log read in pieces gives the graph of one clean
 * read.
 */
@NullMarked
package io.sendwatch.ingest.journal;

import org.jspecify.annotations.NullMarked;
