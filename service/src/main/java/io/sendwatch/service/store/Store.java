package io.sendwatch.service.store;

import org.neo4j.driver.Driver;

/** The graph, by the things in it. */
public record Store(
    Settings settings,
    Days days,
    Features features,
    Rankings rankings,
    Loads loads,
    Suspects suspects,
    Cases cases,
    Profiles profiles,
    SharedPlaces places,
    Search search,
    Labels labels,
    Accounts accounts,
    Ips ips,
    Evaluations evaluations,
    Neighbourhoods neighbourhoods,
    Lists lists,
    Clusters clusters,
    OldTraffic oldTraffic,
    Erasures erasures,
    Upkeep upkeep) {

  public static Store of(Driver driver) {
    Cypher cypher = new Cypher(driver);
    return new Store(
        new Settings(cypher),
        new Days(cypher),
        new Features(cypher),
        new Rankings(cypher),
        new Loads(cypher),
        new Suspects(cypher),
        new Cases(cypher),
        new Profiles(cypher),
        new SharedPlaces(cypher),
        new Search(cypher),
        new Labels(cypher),
        new Accounts(cypher),
        new Ips(cypher),
        new Evaluations(cypher),
        new Neighbourhoods(cypher),
        new Lists(cypher),
        new Clusters(cypher),
        new OldTraffic(cypher),
        new Erasures(cypher),
        new Upkeep(cypher));
  }
}
