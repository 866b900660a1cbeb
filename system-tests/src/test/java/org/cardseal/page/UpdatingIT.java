package org.cardseal.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.trust.TrustException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A verdict on the screen, while the trust data changes under it. */
@Tag("browser")
class UpdatingIT {
  private static final String MAY_CHANGE =
      "The trust data is being updated. This result may change.";

  private Town town;
  private CheckPage page;

  @BeforeEach
  void open() throws IOException {
    town = new Town();
    page = town.open();
    page.awaitInstalled();
  }

  @AfterEach
  void close() {
    town.close();
    page.close();
  }

  @Test
  void secondWindowCorrectsItsVerdictOnceATrustFileIsLoadedInTheFirst() throws Exception {
    CheckPage second = CheckPage.open(page.page().context(), town.host.url());
    assertThat(town.check(second, town.inForce)).isEqualTo(Status.VALID);
    town.host.stop();
    load(fileThatRevokesTheCard(), "has been updated");
    assertThat(second.page().locator("#answer")).hasText("Not valid");
  }

  @Test
  void windowThatHeardNothingOfTheFileStillJudgesByIt() throws Exception {
    BrowserContext device = page.page().context();
    device.addInitScript("window.BroadcastChannel = class { postMessage() {} }");
    CheckPage asleep = CheckPage.open(device, town.host.url());
    town.host.stop();
    load(fileThatRevokesTheCard(), "has been updated");
    assertThat(town.check(asleep, town.inForce)).isEqualTo(Status.REVOKED);
  }

  @Test
  void verdictDuringASlowUpdateSaysSoAndIsCorrectedWhenItEnds() {
    town.publish(List.of(town.inForce.rid()), List.of());
    stallAnUpdate(page);
    assertThat(town.check(page, town.inForce)).isEqualTo(Status.VALID);
    assertThat(page.text("#verdict")).contains(MAY_CHANGE);
    assertThat(page.text("#announcer")).contains(MAY_CHANGE);
    assertThat(page.text("#state")).contains("Updating…");
    page.page()
        .screenshot(
            new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/updating.png")));
    town.host.resume();
    assertThat(page.page().locator("#answer")).hasText("Not valid");
    assertThat(page.text()).doesNotContain(MAY_CHANGE, "Updating…");
    assertThat(page.text("#announcer")).startsWith("Not valid.");
  }

  @Test
  void provisoGoesWhenTheUpdateChangesNothing() {
    stallAnUpdate(page);
    town.check(page, town.inForce);
    assertThat(page.page().locator("#provisos")).isVisible();
    town.host.resume();
    assertThat(page.page().locator("#provisos")).isHidden();
    assertThat(page.status()).isEqualTo(Status.VALID);
  }

  @Test
  void trustFileWaitsForNoWindowsDeadConnection() throws Exception {
    BrowserContext device = page.page().context();
    // Downloads never time out, so the file can load only by ending them.
    device.addInitScript(
        "const set = setTimeout; setTimeout = (run, ms) => ms < 10000 && set(run, ms)");
    page.reload();
    CheckPage second = CheckPage.open(device, town.host.url());
    stallAnUpdate(second);
    stallAnUpdate(page);
    load(fileThatRevokesTheCard(), "has been updated");
    assertThat(town.check(page, town.inForce)).isEqualTo(Status.REVOKED);
  }

  @Test
  void expiredTrustFileIsNotCalledAnUpdate() throws Exception {
    page.setClock(Town.NOW.plusDays(30));
    town.host.stop();
    load(fileThatRevokesTheCard(), "This trust data is out of date");
    assertThat(page.text()).doesNotContain("has been updated");
    assertThat(town.check(page, town.inForce))
        .as("its revocations count")
        .isEqualTo(Status.REVOKED);
  }

  @Test
  void refusalDoesNotStandOverLaterVerdicts() throws Exception {
    Bytes older = town.trustFile();
    load(fileThatRevokesTheCard(), "has been updated");
    load(older, "was refused");
    town.check(page, town.revoked);
    assertThat(page.text()).doesNotContain("was refused");

    page.page().locator("#data summary").click();
    page.page().setInputFiles("#trust-file", new FilePayload("trust", "", older.toArray()));
    assertThat(page.page().locator("#data-outcome")).containsText("was refused");
    town.check(page, town.revoked);
    assertThat(page.text()).doesNotContain("was refused");
  }

  @Test
  void verdictThatStaysOnTheScreenStopsBeingValidWhenTheDataRunsOut() {
    town.host.stop();
    page.setClock(Town.NOW.plusSeconds(86_400 - 301));
    assertThat(town.check(page, town.inForce)).isEqualTo(Status.VALID);
    page.setClock(Town.NOW.plusSeconds(86_400 - 299));
    assertThat(page.page().locator("#answer")).hasText("Cannot tell");
  }

  private void stallAnUpdate(CheckPage window) {
    town.host.stall();
    window.page().evaluate("dispatchEvent(new Event('online'))");
    assertThat(window.page().locator("#state")).containsText("Updating…");
  }

  private Bytes fileThatRevokesTheCard() throws IOException, TrustException {
    town.publish(List.of(town.inForce.rid()), List.of());
    return town.trustFile();
  }

  /** Through the main chooser. */
  private void load(Bytes file, String outcome) {
    page.choose("trust.cbor", file);
    assertThat(page.page().locator("#loaded")).containsText(outcome);
    assertThat(page.page().locator("#loaded")).isFocused();
  }
}
