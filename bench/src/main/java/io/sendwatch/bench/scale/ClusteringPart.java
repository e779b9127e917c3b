package io.sendwatch.bench.scale;

import io.sendwatch.bench.scale.Results.Baseline;
import io.sendwatch.bench.scale.Results.Target;
import io.sendwatch.core.Address;
import io.sendwatch.core.HostedDomains;
import io.sendwatch.core.Message;
import io.sendwatch.core.graph.Cancellation;
import io.sendwatch.core.graph.Clustering;
import io.sendwatch.core.graph.MailGraph;
import io.sendwatch.core.outbox.SentMessage;
import io.sendwatch.simulator.ErdosProvider;
import io.sendwatch.simulator.Scenario;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.neo4j.gds.Orientation;
import org.neo4j.gds.RelationshipType;
import org.neo4j.gds.api.Graph;
import org.neo4j.gds.api.IdMap;
import org.neo4j.gds.collections.ha.HugeDoubleArray;
import org.neo4j.gds.core.Aggregation;
import org.neo4j.gds.core.concurrency.Concurrency;
import org.neo4j.gds.core.loading.construction.GraphFactory;
import org.neo4j.gds.core.loading.construction.NodesBuilder;
import org.neo4j.gds.core.loading.construction.RelationshipsBuilder;
import org.neo4j.gds.core.utils.progress.tasks.ProgressTracker;
import org.neo4j.gds.termination.TerminationFlag;
import org.neo4j.gds.triangle.LocalClusteringCoefficient;

/** Core's {@link Clustering} against that of Graph Data Science, both in this process. */
record ClusteringPart(Day day) implements Part {
  /** After one run each to warm up, the best of so many counts. */
  private static final int RUNS = 3;

  private static final double TOLERANCE = 1e-9;

  @Override
  public void measure(Results results) {
    MailGraph mail = mailGraph();
    Graph undirected = undirected(mail);
    double[] ours = Clustering.coefficients(mail, Cancellation.NEVER);
    HugeDoubleArray theirs = coefficients(undirected);
    results.add(
        "clustering of " + day.size(),
        best(() -> Clustering.coefficients(mail, Cancellation.NEVER)),
        new Baseline("Graph Data Science", best(() -> coefficients(undirected))),
        Target.timesAsFast(1));
    results.note(
        "Each is the best of %d runs on its own form of the graph, already in memory. Graph Data"
            + " Science is given undirected edges and every core.",
        RUNS);
    long same =
        IntStream.range(0, ours.length)
            .filter(a -> Math.abs(ours[a] - theirs.get(undirected.toMappedNodeId(a))) < TOLERANCE)
            .count();
    results.check(
        same == ours.length,
        "%,d of %,d coefficients are the same, and %,d of ours are above 0.",
        same,
        ours.length,
        Arrays.stream(ours).filter(coefficient -> coefficient > 0).count());
  }

  private MailGraph mailGraph() {
    MailGraph.Builder graph = new MailGraph.Builder();
    new ErdosProvider(Day.SEED, day.fraction()).play(day.date(), message -> add(graph, message));
    return graph.build(HostedDomains.of(Scenario.DOMAIN));
  }

  private static void add(MailGraph.Builder graph, Message message) {
    graph.add(Address.of(message.sender()), SentMessage.of(message, message.deliveries()));
  }

  private static Graph undirected(MailGraph mail) {
    NodesBuilder nodes = GraphFactory.initNodesBuilder().maxOriginalId(mail.size()).build();
    IntStream.range(0, mail.size()).forEach(nodes::addNode);
    IdMap ids = nodes.build().idMap();
    RelationshipsBuilder edges =
        GraphFactory.initRelationshipsBuilder()
            .nodes(ids)
            .relationshipType(RelationshipType.of("SENT"))
            .orientation(Orientation.UNDIRECTED)
            .aggregation(Aggregation.SINGLE)
            .build();
    IntStream.range(0, mail.size())
        .forEach(a -> mail.out().targets(a).forEach(b -> edges.add(a, b)));
    return GraphFactory.create(ids, edges.build());
  }

  private static HugeDoubleArray coefficients(Graph graph) {
    return new LocalClusteringCoefficient(
            graph,
            new Concurrency(Runtime.getRuntime().availableProcessors()),
            Long.MAX_VALUE,
            null,
            ProgressTracker.NULL_TRACKER,
            TerminationFlag.RUNNING_TRUE)
        .compute()
        .localClusteringCoefficients();
  }

  private static Usage best(Runnable work) {
    return Usage.of(
        DoubleStream.generate(() -> Stopwatch.time(work)).limit(RUNS).min().orElseThrow());
  }
}
