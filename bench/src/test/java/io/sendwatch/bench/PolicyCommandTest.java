package io.sendwatch.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class PolicyCommandTest {
  @Test
  void onlyTheRealServerActsAndWithinItsCap() {
    StringWriter printed = new StringWriter();

    int status =
        Bench.commandLine()
            .setOut(new PrintWriter(printed))
            .execute("policy", "--scores=1000", "--connections=3", "--requests=2000");

    assertThat(status).isZero();
    assertThat(printed.toString())
        .containsPattern("\\| Baseline.* \\| 0\\.0% \\|")
        .containsPattern("\\| Sendwatch.* \\| (0\\.[1-9]|1\\.\\d)% \\|");
  }
}
