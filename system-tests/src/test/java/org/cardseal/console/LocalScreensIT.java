package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the clerk's screens take from the language and from the authority's seals. */
@Tag("browser")
class LocalScreensIT {
  /** The other phrases stay in English, so that the test can find its controls. */
  private static final String HUNGARIAN =
      """
      {"Disability card": "Fogyatékossági kártya", "Expiry date": "Lejárat",
       "{date} has passed.": "{date} elmúlt.", "Statistics": "Éves számok"}""";

  @TempDir Path scratch;
  private TestAuthority town;
  private Clerk clerk;

  @BeforeEach
  void start() throws IOException {
    town = new TestAuthority(scratch, Authority.of("Specimen Town", "HU", "SPECIMEN-2"), Map.of());
    clerk = new Clerk(town.url()).signsIn(town.adminToken);
  }

  @AfterEach
  void stop() throws IOException {
    clerk.close();
    town.close();
  }

  @Test
  void typeIsOfferedOnlyOnceTheAuthorityHasASealForIt() throws IOException {
    assertThat(clerk.follows("Issue one card").reads())
        .contains("Disability card", "Parking card")
        .doesNotContain("COVID", "Vehicle");
    assertThat(clerk.follows("All tasks").follows("artwork").reads()).doesNotContain("Vehicle");
    clerk.follows("All tasks").follows("statistics");
    assertThat(clerk.control("Type of card").locator("option").allInnerTexts())
        .containsExactly("Disability card", "Parking card");

    new Admin(town).createKey("vehicle");

    clerk.follows("All tasks").follows("Issue one card").ticks("Vehicle registration");
    assertThat(clerk.reads()).contains("Document number").doesNotContain("COVID");
  }

  @Test
  void townWithOneRealSealHasNothingToChooseAndStillRevokesADemoCard() throws IOException {
    town.issue(town.card("A-1"));
    Admin admin = new Admin(town);
    String demo = admin.activeKey("disability");
    String real = admin.createKey("parking");
    TestProvider provider = new TestProvider("Specimen Provider", town.clock);
    Bytes certificate = provider.certify(admin.request(real), order -> {});
    admin.certify(real, certificate, provider.certificate).orThrow();
    admin.step(real, "activate").orThrow();
    assertThat(clerk.follows("Issue one card").reads()).contains("Disability card");

    admin.step(demo, "retire").orThrow();

    assertThat(clerk.follows("All tasks").follows("Issue one card").reads())
        .contains("Number plate")
        .doesNotContain("Type of card", "Disability card");
    for (String task : List.of("statistics", "Set up the register", "Design the cards")) {
      assertThat(clerk.follows("All tasks").follows(task).reads())
          .contains("Parking card")
          .doesNotContain("Type of card", "Disability card");
    }
    assertThat(clerk.finds("A-1").presses("Renew it").reads()).contains("No valid seal");
    clerk.presses("Revoke it").ticks("It was lost").presses("Yes, revoke");
    clerk.sees("Card A-1 is revoked");
  }

  @Test
  void labelsRefusalsDatesAndDownloadsAreLocal() throws IOException {
    town.issue(town.card("A-1"));
    clerk.page.route(
        "**/console/lang/hu.json",
        route -> route.fulfill(new Route.FulfillOptions().setBody(HUNGARIAN)));
    clerk.presses("Language").presses("magyar").page.waitForSelector("html[lang=hu] #identity");

    clerk.follows("Issue one card").types("Serial number", "A-2").types("Family name", "Példa");
    assertThat(clerk.types("Lejárat", "2020-03-01").presses("Preview the card").reads())
        .contains("Fogyatékossági kártya", "Lejárat: 2020. március 1. elmúlt.");
    assertThat(clerk.page.textContent("#field-language [value=sk]")).isEqualTo("szlovák");

    assertThat(clerk.follows("All tasks").follows("statistics").reads()).contains("január");
    assertThat(
            clerk.page.waitForDownload(() -> clerk.presses("figures for all")).suggestedFilename())
        .startsWith("éves-számok-");
    clerk.reads();
    assertThat(clerk.downloadsLines("figures for all").get(1))
        .startsWith("Fogyatékossági kártya;január;");

    assertThat(clerk.follows("All tasks").follows("audit trail").reads())
        .contains("Card issued", "Fogyatékossági kártya")
        .doesNotContainPattern("[0-9a-f]{8}|disability|\\d{4}-\\d\\d-\\d\\d");
  }
}
