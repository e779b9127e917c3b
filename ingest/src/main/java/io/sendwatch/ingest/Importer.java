package io.sendwatch.ingest;

/** Fills an empty graph with its first mail all at once, which is far cheaper than transactions. */
public interface Importer {
  /** Returns false, with nothing read and nothing changed, if transactions have to do it. */
  boolean tryToImport(WholeGraph graph);
}
