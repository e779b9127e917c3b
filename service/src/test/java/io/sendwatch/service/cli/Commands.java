package io.sendwatch.service.cli;

import io.sendwatch.service.Printed;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs commands on one data directory in this JVM, which spares each the start of another. */
record Commands(Path data) {

  Printed run(Object... words) {
    return typing("", words);
  }

  Printed typing(String input, Object... words) {
    BufferedReader in = new BufferedReader(new StringReader(input));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.concat(Stream.of(words), Stream.of("--data", data))
            .map(Object::toString)
            .toArray(String[]::new);
    int status = Sendwatch.run(new Terminal(in, out, new PrintWriter(err, true)), arguments);
    return new Printed(status, out.toString(), err.toString());
  }

  List<Map<String, String>> query(String cypher) {
    return run("query", "--format", "csv", cypher).rows();
  }
}
