package io.sendwatch.service.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyCommandsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--enforce, needs --policy-port",
    "--policy-action=trust, 'hold, defer, reject'",
    "--trust-below=0.6, may not be higher",
    "--trust-route=nowhere, a Postfix transport",
    "--restrict-cap=5, from 0 to 1",
    "--alert-above=0.05, from 0.1 to 1",
    "--webhook=file:///hook, an http or https URL",
    "--digest-to=nobody, not a mail address",
    "--digest-relay=mx:70000, a host and a port",
    "--digest-at=7am, a time such as 07:00"
  })
  void aWrongOptionIsNamedBeforeAnyWork(String option, String cause) {
    new Commands(folder)
        .run("serve", "--port=0", option)
        .failed(2, option.replaceFirst("=.*", ""), cause);

    assertThat(folder).isEmptyDirectory();
  }
}
