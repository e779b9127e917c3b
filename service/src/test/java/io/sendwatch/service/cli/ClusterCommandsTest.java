package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterCommandsTest {
  @TempDir Path folder;

  @Test
  void printsCorrectionsClustersAndSimilarAccounts() throws IOException {
    StringBuilder csv = new StringBuilder("time,sender,recipient,verdict\n");
    for (int minute = 0; minute < 8; minute++) {
      csv.append(
          "2026-03-10T09:0%d:00Z,s@example.com,x@example.net,%s\n"
              .formatted(minute, minute < 7 ? "spam" : "ham"));
    }
    csv.append("2026-03-11T09:00:00Z,t@example.com,x@example.net,\n");
    csv.append("2026-03-11T09:00:00Z,a@example.com,y@example.net,\n");
    Path mail = Files.writeString(folder.resolve("mail.csv"), csv);
    Commands sendwatch = Commands.onSharedNeo4j(folder.resolve("data"));
    sendwatch.run("ingest", "--domain", "example.com", mail).succeeded();

    assertThat(sendwatch.run("corrections", "--format=csv").rows())
        .map(row -> Stream.of("time", "verdict", "corrected", "spam_rank").map(row::get).toList())
        .containsExactly(List.of("2026-03-10T09:07:00Z", "ham", "spam", "0.875"));
    assertThat(sendwatch.run("corrections", "--format=csv", "--omega=0.9").rows()).isEmpty();
    assertThat(sendwatch.run("corrections", "--window=1").succeeded().err())
        .contains("tagged nothing");
    assertThat(sendwatch.run("clusters", "--format=csv").succeeded().out())
        .isEqualTo(
            """
              account,cluster,size,spam_probability,spam_rank
              t@example.com,0,2,0.875,0.875
              a@example.com,1,1,,0.5
              """);
    assertThat(sendwatch.run("similar", "S@example.com", "--format=json").succeeded().out())
        .isEqualToIgnoringWhitespace(
            """
              [{"account": "t@example.com", "similarity": 1.0, "shared": 1, "recipients": 1}]
              """);
    assertThat(sendwatch.run("similar", "s@example.com", "--day=2026-03-10").succeeded().err())
        .contains("No account shares");
    sendwatch.run("similar", "s").failed(1, "no account s in the store");
  }

  @Test
  void refusesBadParametersBeforeLookingForAStore() {
    Commands sendwatch = new Commands(folder);

    sendwatch.run("corrections", "--omega=0.2").failed(2, "omega must be from 0.5 to 1");
    sendwatch.run("clusters", "--tau=NaN").failed(2, "tau must be from 0 to 1");
    sendwatch
        .run("similar", "s@example.com", "--limit=0")
        .failed(2, "limit must be from 1 to 1000");
  }
}
