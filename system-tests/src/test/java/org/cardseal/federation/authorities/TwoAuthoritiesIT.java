package org.cardseal.federation.authorities;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.federation.identifierlist.IdentifierList;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.page.CheckPage;
import org.cardseal.page.Chromium;
import org.cardseal.page.Looks;
import org.cardseal.publishing.batch.EntrySet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class TwoAuthoritiesIT {
  @TempDir Path scratch;

  @Test
  void pageAcceptsAnotherAuthoritysCardFromItsImportUntilItsRevocationOrRemoval() throws Exception {
    try (Neighbours pair = new Neighbours(scratch, Map.of());
        CheckPage page = CheckPage.open(pair.home.url())) {
      Bytes own = pair.home.issue(pair.home.card("A1"));
      Bytes lost = pair.abroad.issue(pair.abroad.card("B1"));
      Bytes kept = pair.abroad.issue(pair.abroad.card("B2"));
      assertThat(page.checkPictureOf(lost)).isEqualTo(Status.UNKNOWN_SIGNER);

      String id = pair.trustAbroad();
      assertThat(check(pair, page, lost)).isEqualTo(Status.VALID);
      assertThat(page.text()).contains("Specimen Authority B");

      pair.abroad.revoke("disability", "B1");
      Neighbours.publishStatus(pair.abroad);
      pair.pull();
      assertThat(check(pair, page, lost)).isEqualTo(Status.REVOKED);
      assertThat(check(pair, page, kept)).isEqualTo(Status.VALID);

      Instant now = pair.abroad.backend.time().now();
      EntrySet listed =
          EntrySet.of(
              List.of(
                  Neighbours.identifier(pair.abroad, "B1"),
                  Neighbours.identifier(pair.abroad, "B2"),
                  Neighbours.identifier(pair.home, "A1")));
      pair.abroad
          .backend
          .site()
          .put(
              OwnList.PATH,
              Neighbours.sign(
                  pair.abroad,
                  new IdentifierList(
                      pair.abroad.url() + OwnList.PATH, now, now.plusSeconds(3600), listed)));
      pair.pull();
      assertThat(check(pair, page, kept)).as("the list was taken").isEqualTo(Status.REVOKED);
      assertThat(check(pair, page, own))
          .as("the card of A's that it names")
          .isEqualTo(Status.VALID);

      assertThat(pair.home.command("authorities", "remove", id).exitCode()).isZero();
      assertThat(check(pair, page, kept)).isEqualTo(Status.UNKNOWN_SIGNER);
    }
  }

  @Test
  void pageFollowsARotationOfThePublishersKey() throws Exception {
    try (TestAuthority authority = new TestAuthority(scratch);
        CheckPage page = CheckPage.open(authority.url())) {
      Bytes card = authority.issue(authority.card("A1"));
      assertThat(authority.command("publisher", "rotate").exitCode()).isZero();
      authority.revoke("disability", "A1");
      authority.publish();
      assertThat(page.reload()).isEqualTo("OK");
      assertThat(page.checkPictureOf(card)).isEqualTo(Status.REVOKED);
    }
  }

  @Test
  void notificationPageIsAccessible() throws Exception {
    try (TestAuthority authority = Neighbours.founded(scratch, "B", Map.of());
        BrowserContext device = Chromium.device()) {
      Page page = device.newPage();
      page.setContent(authority.api.get("/v1/notification/page").text());
      assertThat(page.locator("h1").innerText()).isEqualTo("Notification of Specimen Authority B");
      Looks.inspect(page, "notification");
    }
  }

  private static Status check(Neighbours pair, CheckPage page, Bytes code) {
    pair.home.publish();
    assertThat(page.reload()).isEqualTo("OK");
    return page.checkPictureOf(code);
  }
}
