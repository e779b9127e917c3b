package io.sendwatch.service.store;

import org.neo4j.driver.Driver;

/** The part of the graph that acting on scores reads and writes. */
public record PolicyStore(
    DailyScores scores,
    Releases releases,
    Exemptions exemptions,
    Interventions interventions,
    Alerts alerts) {

  public static PolicyStore of(Driver driver) {
    Cypher cypher = new Cypher(driver);
    return new PolicyStore(
        new DailyScores(cypher),
        new Releases(cypher),
        new Exemptions(cypher),
        new Interventions(cypher),
        new Alerts(cypher));
  }
}
