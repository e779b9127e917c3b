package io.sendwatch.service.policy;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.LabelKind;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MapFormatTest {
  @Test
  void eachTableSaysWhatItsServerCanCarryOut() {
    Snapshot snapshot =
        new Situation()
            .labelled("ann@example.org", LabelKind.SPAMMER, false)
            .scored("bob", 0.7)
            .scored("cy@example.org", 0.2)
            .scored("dee", 0.05)
            .under(Situation.ENFORCING);

    assertThat(MapFormat.RSPAMD.write(snapshot).lines().skip(1))
        .containsExactly(
            "ann@example.org SENDWATCH:1.000",
            "bob@example.com SENDWATCH:0.700",
            "bob SENDWATCH:0.700",
            "cy@example.org SENDWATCH:0.200");
    assertThat(MapFormat.POSTFIX.write(snapshot).lines().skip(1))
        .containsExactly("ann@example.org HOLD Sendwatch suspects this account");
    assertThat(MapFormat.EXIM.write(snapshot).lines().skip(1))
        .containsExactly("ann@example.org: hold", "bob@example.com: 100", "bob: 100");
  }

  @ParameterizedTest
  @EnumSource(MapFormat.class)
  void aNameCannotWriteAnEntryForSomebodyElse(MapFormat format) {
    Situation site = new Situation();
    Stream.of("boss ok", "boss#", "boss:", "x\nboss", "\"boss\"", "/./", "@example.com", "*")
        .forEach(name -> site.scored(name, 0.99));

    assertThat(format.write(site.under(Situation.ENFORCING)).lines().skip(1))
        .containsExactly("# Left out for a name that cannot be a key: 8");
  }
}
