package org.cardseal.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.Eventually;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.TrustIndex;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page names the authority that signs its trust data. */
@Tag("browser")
class AuthorityIT {
  /** As long as a name may be. */
  private static final String NEW_NAME =
      "<b>Specimen</b> Office of the Capital for Rehabilitation & Care.";

  @Test
  void headerAndTitleFollowTheNameOfflineToo(@TempDir Path folder) throws Exception {
    CheckPage page;
    try (TestAuthority authority = new TestAuthority(folder)) {
      page = CheckPage.open(authority.url());
      page.awaitInstalled();
      assertThat(page.page().locator("#authority")).hasText("Specimen Authority");
      assertThat(page.page().locator("header .name")).isHidden();
      assertThat(page.page()).hasTitle("Check a card – Specimen Authority");

      new Admin(authority).send("PUT", "/v1/name", Map.of("name", NEW_NAME)).orThrow();
      Eventually.holds("the name is published", () -> publishedName(authority).equals(NEW_NAME));
      assertThat(page.reload()).isEqualTo("OK");
    }
    try (page) {
      assertThat(page.reload()).isEqualTo("UNAVAILABLE");
      assertThat(page.page().locator("#authority")).hasText(NEW_NAME);
      Looks.inspect(page, "long-name");
      page.page().selectOption("#language", "de");
      assertThat(page.page()).hasTitle("Karte prüfen – " + NEW_NAME);
    }
  }

  @Test
  void aNameOfTwoLinesMovesNothingOnANarrowScreen() throws Exception {
    try (Town town = new Town();
        CheckPage page = town.open()) {
      page.page().setViewportSize(320, 640);
      assertThat(page.page().locator("header .name")).isVisible();
      double unnamed = page.page().locator("#scan").boundingBox().y;
      page.page()
          .locator("#authority")
          .evaluate(
              "(node) => Object.assign(node, { textContent: 'Specimen Town Council Offices',"
                  + " hidden: false })");
      assertThat(page.page().locator("#scan").boundingBox().y).isEqualTo(unnamed);
    }
  }

  private static String publishedName(TestAuthority authority) throws Exception {
    return TrustIndex.verify(
            authority.backend.site().read(TrustIndex.PATH).orElseThrow(),
            Anchors.fromPem(Files.readString(authority.anchorFile())),
            new JvmCrypto())
        .publisher()
        .name();
  }
}
