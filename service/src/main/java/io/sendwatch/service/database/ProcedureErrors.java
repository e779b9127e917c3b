package io.sendwatch.service.database;

import io.sendwatch.core.SendwatchException;
import org.neo4j.driver.exceptions.ClientException;

/** Neo4j wraps what a procedure throws in text of its own. */
public final class ProcedureErrors {
  private ProcedureErrors() {}

  /** What the procedure had to tell the user, if it was that, and else the failure as it is. */
  public static RuntimeException unwrapped(ClientException e) {
    String[] parts =
        String.valueOf(e.getMessage()).split(SendwatchException.class.getName() + ": ", 2);
    return parts.length == 2 ? new SendwatchException(parts[1], e) : e;
  }
}
