package io.sendwatch.ingest.syslog;

/** A line taken apart into when, who and what. */
record Prefix(Stamp stamp, Tag tag, String text) {}
