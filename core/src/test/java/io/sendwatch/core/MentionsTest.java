package io.sendwatch.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MentionsTest {
  private final Mentions ann = new Mentions(new Address("ann@example.com"));

  @Test
  void blanksEverySpellingOfTheAddress() {
    assertThat(ann.blanked("Ask Ann@Example.COM. Or <ann+lists@example.com>, id='ann@example.com'"))
        .isEqualTo("Ask [forgotten]. Or <[forgotten]>, id='[forgotten]'");
    assertThat(ann.blanked("{\"note\":\"see\\nann@example.com\"}"))
        .isEqualTo("{\"note\":\"see\\n[forgotten]\"}");
    assertThat(ann.blanked("news-bounces+ann=example.com@example.org"))
        .isEqualTo("news-bounces+[forgotten]@example.org");
  }

  @Test
  void leavesOtherPeopleAlone() {
    assertThat(
            new String[] {
              "joann@example.com",
              "mary.ann@example.com",
              "mary-ann@example.com",
              "d'ann@example.com",
              "bob+ann@example.com",
              "anna@example.com",
              "ann@example.com.au",
              "ann@example.community",
              "ann@exampleXcom"
            })
        .noneMatch(ann::in);
  }

  @Test
  void aBareNameIsNotTheStartOfAnAddress() {
    assertThat(new Mentions(new Address("root")).blanked("root, root@example.com, rooted"))
        .isEqualTo("[forgotten], root@example.com, rooted");
  }
}
