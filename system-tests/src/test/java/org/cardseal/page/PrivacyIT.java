package org.cardseal.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cardseal.credential.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A scan goes nowhere, is not kept, and cannot act on the page. */
@Tag("browser")
class PrivacyIT {
  private static final String EVERYTHING_STORED =
      """
      async () => {
        const result = (request) => new Promise((done) => request.onsuccess = () => done(request.result));
        const stored = [document.cookie, { ...localStorage }, { ...sessionStorage }, location.href];
        for (const { name } of await indexedDB.databases()) {
          const database = await result(indexedDB.open(name));
          for (const table of database.objectStoreNames) {
            stored.push(await result(database.transaction(table).objectStore(table).getAll()));
          }
        }
        for (const name of await caches.keys()) {
          stored.push((await (await caches.open(name)).keys()).map(({ url }) => url));
        }
        return JSON.stringify(stored);
      }""";

  private Town town;
  private CheckPage page;

  @BeforeEach
  void open() throws IOException {
    town = new Town();
    page = town.open();
  }

  @AfterEach
  void close() {
    town.close();
    page.close();
  }

  @Test
  void scanMakesNoRequestAndStoresNothing() {
    page.awaitInstalled();
    Object before = page.page().evaluate(EVERYTHING_STORED);
    List<String> requests = new ArrayList<>();
    page.page().context().onRequest(request -> requests.add(request.url()));

    assertThat(page.checkPictureOf(town.code(town.inForce))).isEqualTo(Status.VALID);
    assertThat(page.checkPictureOf(town.code(town.revoked))).isEqualTo(Status.REVOKED);

    assertThat(page.page().evaluate(EVERYTHING_STORED)).isEqualTo(before);
    assertThat((String) before).contains("PUBLIC KEY", "reader.wasm");
    assertThat(requests).isEmpty();
    page.reload();
    assertThat(requests).isNotEmpty().allMatch(url -> url.startsWith(town.host.url()));
  }

  @Test
  void verdictShowsTheIssuerAndFieldsButNeverTheRevocationIdentifier() {
    town.check(page, town.inForce);
    assertThat(page.text())
        .contains(
            "Valid European Disability Card",
            "A genuine code can be copied",
            "Serial number SPECIMEN-0001 Given name Minta Family name Példa",
            "Valid until 31 December 2030",
            "Issuer Specimen Authority, Hungary Qualified seal No",
            "A card can be genuine without one")
        .doesNotContain("Passed");
    town.check(page, town.revoked);
    page.page().getByText("Show each check").click();
    assertThat(page.text("#checks"))
        .isEqualTo("Format Passed Seal Passed Issuer Passed Dates Passed Revocation list Failed");
    assertThat(page.page().content()).doesNotContainIgnoringCase(town.revoked.rid().hex());
  }

  @Test
  void markupInANameShowsAsText() {
    String markup = "<img src=x onerror=alert(1)><b>{0}$&</b>";
    assertThat(town.check(page, town.card(markup, "a\u202eb"))).isEqualTo(Status.VALID);
    assertThat(page.text("#claims")).contains(markup, "a\ufffdb");
    assertThat(page.page().locator("#claims img, #claims dd b").count()).isZero();
  }

  @Test
  void policyRefusesInlineScriptAndOtherOrigins() throws IOException {
    try (Town elsewhere = new Town()) {
      Page browser = page.page().context().newPage();
      browser.navigate(town.host.url());
      Object ran =
          browser.evaluate(
              """
              async (elsewhere) => {
                const script = document.createElement("script");
                script.textContent = "window.ran = true";
                document.head.append(script);
                await fetch(elsewhere, { mode: "no-cors" }).catch(() => {});
                return window.ran === true;
              }""",
              elsewhere.host.url());
      assertThat(ran).isEqualTo(false);
      assertThat(elsewhere.host.sent).isEmpty();
    }
  }
}
