package io.sendwatch.service.database;

import java.util.List;

/**
 * The parts of APOC core that are registered: those that only read the graph and compute. The ones
 * that reach files or URLs, run other Cypher or schedule work are left out, so no query can use
 * them.
 */
final class Apoc {
  static final List<Class<?>> CLASSES =
      List.of(
          apoc.agg.CollAggregation.class,
          apoc.agg.MaxAndMinItems.class,
          apoc.agg.Median.class,
          apoc.agg.Percentiles.class,
          apoc.agg.Statistics.class,
          apoc.algo.Cover.class,
          apoc.algo.PathFinding.class,
          apoc.coll.Coll.class,
          apoc.convert.Convert.class,
          apoc.convert.Json.class,
          apoc.date.Date.class,
          apoc.help.Help.class,
          apoc.map.Maps.class,
          apoc.math.Maths.class,
          apoc.meta.Meta.class,
          apoc.neighbors.Neighbors.class,
          apoc.nodes.Nodes.class,
          apoc.number.Numbers.class,
          apoc.path.PathExplorer.class,
          apoc.path.Paths.class,
          apoc.temporal.TemporalProcedures.class,
          apoc.text.Strings.class,
          apoc.version.Version.class);

  private Apoc() {}
}
