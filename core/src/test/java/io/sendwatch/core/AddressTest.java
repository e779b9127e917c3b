package io.sendwatch.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Sales+Lists@Example.COM | sales@example.com",
        "+15550100@sms.example   | +15550100@sms.example",
        "\"a+b\"@example.com     | \"a+b\"@example.com",
        "a@x+y.example           | a@x+y.example",
        "Office+x                | office",
        "ZOË@example.com         | zoë@example.com"
      })
  void comparesInLowerCaseWithoutTheTag(String written, String id) {
    assertThat(Address.of(written).id()).isEqualTo(id);
  }

  @Test
  void onlyABareNameIsQualified() {
    assertThat(Address.of("office").qualified("example.com").id()).isEqualTo("office@example.com");
    assertThat(Address.of("a@example.org").qualified("example.com").id())
        .isEqualTo("a@example.org");
  }

  @Test
  void aSubdomainIsCoveredButNotHosted() {
    HostedDomains domains = HostedDomains.of("@Example.com.");
    assertThat(domains.contains(Address.of("a@example.com"))).isTrue();
    assertThat(domains.contains(Address.of("a@mx1.example.com"))).isFalse();
    assertThat(domains.covers(Address.of("a@mx1.example.com"))).isTrue();
    assertThat(domains.covers(Address.of("a@notexample.com"))).isFalse();
  }
}
