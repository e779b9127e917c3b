package io.sendwatch.procedures;

import io.sendwatch.core.Parallel;
import io.sendwatch.core.graph.Cancellation;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.TransientFailureException;

/** Runs work that is too large for the caller's transaction in small ones, committed at once. */
record Transactions(GraphDatabaseService database, Cancellation cancellation) {
  /** A deadlock with ingest is rare, and the other side has gone on by the next try. */
  private static final int TRIES = 20;

  /** The work may be run again, if it meets a deadlock. */
  void run(Consumer<Transaction> work) {
    for (int tries = 1; ; tries++) {
      cancellation.check();
      try (Transaction tx = database.beginTx()) {
        work.accept(tx);
        tx.commit();
        return;
      } catch (TransientFailureException e) {
        if (tries == TRIES) {
          throw e;
        }
      }
    }
  }

  /** Runs a transaction for each so many items, on all cores. */
  <T> void inBatches(List<T> items, int size, BiConsumer<Transaction, List<T>> work) {
    Parallel.forEachSlice(items.size(), size, batch -> run(tx -> work.accept(tx, batch.of(items))));
  }
}
