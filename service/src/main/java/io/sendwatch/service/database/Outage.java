package io.sendwatch.service.database;

import org.neo4j.driver.exceptions.Neo4jException;
import org.neo4j.driver.exceptions.ServiceUnavailableException;
import org.neo4j.driver.exceptions.SessionExpiredException;

/** Tells a database that is not there from a request that is wrong. */
public final class Outage {
  private Outage() {}

  /** Whether this failure would meet any request, and so may pass. */
  public static boolean is(Throwable failure) {
    return failure instanceof ServiceUnavailableException
        || failure instanceof SessionExpiredException
        || (failure instanceof Neo4jException neo4j
            && String.valueOf(neo4j.code())
                .matches(".*\\.(DatabaseUnavailable|TransactionStartFailed)"));
  }
}
