package io.sendwatch.procedures;

import inet.ipaddr.IPAddressString;
import io.sendwatch.procedures.ServerProcedures.Hazard;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.neo4j.common.DependencyResolver;
import org.neo4j.configuration.Config;
import org.neo4j.configuration.GraphDatabaseInternalSettings;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.internal.kernel.api.procs.ProcedureSignature;
import org.neo4j.internal.kernel.api.procs.UserFunctionSignature;
import org.neo4j.kernel.api.QueryLanguage;
import org.neo4j.kernel.api.procedure.GlobalProcedures;
import org.neo4j.kernel.api.procedure.ProcedureView;

/** Finds what makes a Neo4j unfit to run analysts' queries. */
final class Hazards {
  private static final List<String> EVERY_ADDRESS = List.of("0.0.0.0/0", "::/0");

  /** These only compute. The others reach files or URLs, run Cypher, or schedule work. */
  private static final List<String> HARMLESS_APOC =
      List.of(
          "agg",
          "algo",
          "any",
          "coll",
          "convert",
          "date",
          "help",
          "json",
          "map",
          "math",
          "meta",
          "neighbors",
          "node",
          "number",
          "path",
          "rel",
          "temporal",
          "text",
          "version");

  /** Neo4j's GenAI plugin sends its arguments to other companies' services. */
  private static final Pattern UNSAFE =
      Pattern.compile("genai\\.|apoc\\.(?!" + String.join("|", HARMLESS_APOC) + ")");

  private Hazards() {}

  static List<Hazard> of(DependencyResolver neo4j) {
    Config config = neo4j.resolveDependency(Config.class);
    List<Hazard> hazards = new ArrayList<>();
    if (config.get(GraphDatabaseSettings.allow_file_urls)) {
      hazards.add(
          new Hazard("read files", GraphDatabaseSettings.allow_file_urls.name() + "=false"));
    }
    if (!config
        .get(GraphDatabaseInternalSettings.cypher_ip_blocklist)
        .containsAll(EVERY_ADDRESS.stream().map(IPAddressString::new).toList())) {
      hazards.add(
          new Hazard(
              "fetch URLs",
              GraphDatabaseInternalSettings.cypher_ip_blocklist.name()
                  + "="
                  + String.join(",", EVERY_ADDRESS)));
    }
    names(neo4j.resolveDependency(GlobalProcedures.class).getCurrentView())
        .filter(name -> UNSAFE.matcher(name).lookingAt())
        .min(Comparator.naturalOrder())
        .ifPresent(name -> hazards.add(new Hazard("call " + name + " and its like", allowlist())));
    return hazards;
  }

  private static Stream<String> names(ProcedureView registered) {
    QueryLanguage cypher = QueryLanguage.CYPHER_5;
    return Stream.concat(
            registered.getAllProcedures(cypher).map(ProcedureSignature::name),
            Stream.concat(
                    registered.getAllNonAggregatingFunctions(cypher),
                    registered.getAllAggregatingFunctions(cypher))
                .map(UserFunctionSignature::name))
        .map(Object::toString);
  }

  private static String allowlist() {
    return HARMLESS_APOC.stream()
        .map(family -> ",apoc." + family + "*")
        .collect(
            Collectors.joining(
                "", GraphDatabaseSettings.procedure_allowlist.name() + "=sendwatch.*", ""));
  }
}
