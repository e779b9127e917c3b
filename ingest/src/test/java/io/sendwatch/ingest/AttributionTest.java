package io.sendwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.sendwatch.core.Address;
import io.sendwatch.core.Delivery;
import io.sendwatch.core.Message;
import io.sendwatch.core.Origin;
import io.sendwatch.core.Outcome;
import io.sendwatch.core.Result;
import io.sendwatch.core.Verdict;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class AttributionTest {
  private static final Site SITE = Site.hosting("example.com", "example.org");
  private static final Delivery DELIVERED =
      new Delivery("b@example.com", Outcome.DELIVERED, Verdict.HAM);
  private static final Origin STRANGER = new Origin.Client(null, "192.0.2.7");

  @Test
  void theLoginWinsOverTheEnvelopeAndIsHosted() {
    assertThat(
            owner(SITE, new Origin.Client("A+x@elsewhere.example", "192.0.2.7"), "b@example.com"))
        .isEqualTo("hosted a@elsewhere.example");
    assertThat(owner(SITE, new Origin.Client("a@example.org", "192.0.2.7"), ""))
        .isEqualTo("hosted a@example.org");
  }

  @Test
  void aBareLoginJoinsTheLoginDomain() {
    Origin office = new Origin.Client("Office", "192.0.2.7");
    assertThat(owner(SITE, office, "x@example.net")).isEqualTo("hosted office@example.com");
    assertThat(
            owner(
                new Site(SITE.domains(), "example.org", SITE.trusted(), SITE.dayZone()),
                office,
                ""))
        .isEqualTo("hosted office@example.org");
  }

  @Test
  void nobodyIsFramedByAForgedSender() {
    assertThat(owner(SITE, STRANGER, "a@example.com")).isEqualTo("UNPROVEN");
    assertThat(owner(SITE, new Origin.Unseen(), "a@example.com")).isEqualTo("UNSEEN");
  }

  @Test
  void aTrustedNetworkAndASourceWithoutLoginsAreBelieved() {
    Site webmail =
        new Site(
            SITE.domains(),
            null,
            new TrustedNetworks(List.of("192.0.2.1/24", "[2001:db8::]/32")),
            SITE.dayZone());
    assertThat(owner(webmail, STRANGER, "a@example.com")).isEqualTo("hosted a@example.com");
    assertThat(owner(webmail, new Origin.Client(null, "2001:db8::7"), "a@example.com"))
        .isEqualTo("hosted a@example.com");
    assertThat(owner(SITE, new Origin.Client(null, "::1"), "a@example.com"))
        .isEqualTo("hosted a@example.com");
    assertThat(owner(SITE, new Origin.Stated("192.0.2.7"), "a@example.com"))
        .isEqualTo("hosted a@example.com");
  }

  @Test
  void aLocalSubmissionBelongsToTheLocalUser() {
    assertThat(owner(SITE, new Origin.Local("uid-0@mx1", true), "root@mx1.local"))
        .isEqualTo("hosted root@mx1.local");
    assertThat(owner(SITE, new Origin.Local("uid-33@mx1", false), "shop@example.org"))
        .isEqualTo("hosted shop@example.org");
    assertThat(owner(SITE, new Origin.Local("uid-33@mx1", false), "billing@bank.example"))
        .isEqualTo("hosted uid-33@mx1");
  }

  @Test
  void theNullSenderIsNoAccount() {
    assertThat(owner(SITE, STRANGER, "")).isEqualTo("NULL_SENDER");
  }

  @Test
  void onlyOutsideMailLosesItsRecipientsThatWereRefusedBeforeData() {
    Delivery refused = new Delivery("c@example.com", Result.of(Outcome.REJECTED), true);
    assertThat(attribute(SITE, STRANGER, "x@example.net", refused))
        .isEqualTo(Attribution.Nobody.REFUSED);
    assertThat(attribute(SITE, STRANGER, "x@example.net", refused, DELIVERED))
        .isEqualTo(new Attribution.Sent(new Address("x@example.net"), false, List.of(DELIVERED)));
    assertThat(attribute(SITE, new Origin.Client("a", null), "", refused))
        .isEqualTo(new Attribution.Sent(new Address("a@example.com"), true, List.of(refused)));
  }

  private static String owner(Site site, Origin origin, String sender) {
    Attribution attribution = attribute(site, origin, sender, DELIVERED);
    return attribution instanceof Attribution.Sent sent
        ? (sent.hosted() ? "hosted " : "outside ") + sent.account()
        : attribution.toString();
  }

  private static Attribution attribute(
      Site site, Origin origin, String sender, Delivery... deliveries) {
    return Attribution.of(
        new Message("m", Instant.EPOCH, origin, sender, List.of(deliveries)), site);
  }
}
