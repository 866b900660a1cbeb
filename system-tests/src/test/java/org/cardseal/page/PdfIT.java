package org.cardseal.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.Card;
import org.cardseal.credential.Status;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.testing.TestData;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Signer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PDFs, which the page reads with a reader that it gets apart from the rest. */
@Tag("browser")
class PdfIT {
  private static final OffsetDateTime SAMPLES_DAY = OffsetDateTime.parse("2026-12-25T12:00:00Z");

  @Test
  void readerComesWithTheFirstPdfAndNoRequestDependsOnWhatAPdfHolds() throws IOException {
    List<Signer> signers = Certificates.trusting(TestData.resource("/files/signers.pem")).signers();
    try (StaticHost host = StaticHost.trusting(signers, SAMPLES_DAY);
        CheckPage page = CheckPage.open(host.url(), SAMPLES_DAY)) {
      page.awaitInstalled();
      assertThat(readerFilesSent(host)).isEmpty();
      assertThat(page.check("empty.pdf", Pictures.pdf(Pictures.blank(9, 9))))
          .isEqualTo(Status.UNREADABLE);
      assertThat(page.text("#verdict")).contains("Cannot tell", "No QR code was found in this PDF");
      assertThat(readerFilesSent(host)).containsExactlyInAnyOrder("pdf/pages.js", "pdf/worker.js");

      List<String> requests = new ArrayList<>();
      page.page().context().onRequest(request -> requests.add(request.url()));
      host.sent.clear();
      for (String name :
          List.of(
              "leading-bytes",
              "owner-password",
              "scan-jbig2",
              "scan-ccitt-g3",
              "scan-ccitt-g4",
              "scan-jpeg",
              "scan-jpeg2000",
              "scan-ycck",
              "scan-layers-mask",
              "scan-layers-stencil")) {
        assertThat(page.check("scan", Pictures.sample(name + ".pdf")))
            .as(name)
            .isEqualTo(Status.VALID);
      }
      assertThat(page.check("a.pdf", Pictures.sample("user-password.pdf")))
          .isEqualTo(Status.UNREADABLE);
      assertThat(page.text("#verdict")).contains("This PDF has a password");
      assertThat(requests).allMatch(url -> url.startsWith("blob:"));
      // The browser looks for a new version in its own time.
      assertThat(host.sent).allMatch(sent -> sent.path().equals("sw.js"));
    }
  }

  @Test
  void readerCanBeDownloadedBeforehandAndIsKeptOffline() throws IOException {
    try (Town town = new Town();
        CheckPage page = town.open()) {
      page.awaitInstalled();
      page.page().locator("#data summary").click();
      assertThat(page.text("#data")).contains("Reads PDFs offline No");
      page.page().getByText("Download the PDF reader").click();
      assertThat(page.page().locator("#pdf-facts")).containsText("Yes");
      assertThat(page.page().locator("#data-outcome")).isFocused();
      town.host.stop();
      page.reload();
      assertThat(page.check("letter.pdf", letter(town, town.revoked))).isEqualTo(Status.REVOKED);
    }
  }

  @Test
  void deviceWithoutTheReaderIsToldWhatToDoAndCanTryAgain() throws IOException {
    try (Town town = new Town();
        CheckPage page = town.open()) {
      page.awaitInstalled();
      town.host.cutShort.add("pdf/worker.js");
      assertThat(page.check("letter.pdf", letter(town, town.inForce))).isEqualTo(Status.UNREADABLE);
      assertThat(page.text("#verdict")).contains("Cannot tell", "Go online and try again");
      town.host.cutShort.clear();
      assertThat(page.check("letter.pdf", letter(town, town.inForce))).isEqualTo(Status.VALID);
    }
  }

  @Test
  void readerThatNeverArrivesIsGivenUpAndFetchedAgain() throws IOException {
    try (Town town = new Town();
        CheckPage page = town.open()) {
      page.awaitInstalled();
      town.host.stall();
      page.page()
          .evaluate(
              "() => { window.set = setTimeout; setTimeout = (f, t) => set(f, t === 60000 ? 100 : t); }");
      assertThat(page.check("letter.pdf", letter(town, town.inForce))).isEqualTo(Status.UNREADABLE);
      assertThat(page.text("#verdict")).contains("Go online and try again");

      page.page().evaluate("() => { setTimeout = set; }");
      town.host.resume();
      assertThat(page.check("letter.pdf", letter(town, town.inForce))).isEqualTo(Status.VALID);
    }
  }

  @Test
  void pdfOnWhichTheReaderHangsIsGivenUp() throws IOException {
    try (Town town = new Town();
        CheckPage page = town.open()) {
      assertThat(page.check("letter.pdf", letter(town, town.inForce))).isEqualTo(Status.VALID);
      page.page()
          .evaluate(
              """
              () => {
                const set = setTimeout;
                setTimeout = (run, ms) => set(run, ms === 60000 ? 100 : ms);
                Worker = class extends EventTarget { postMessage() {} terminate() {} };
              }""");

      assertThat(page.check("letter.pdf", letter(town, town.inForce))).isEqualTo(Status.UNREADABLE);
      assertThat(page.text("#verdict")).contains("cannot be opened");
    }
  }

  @Test
  void everyPageIsReadUpToALimitAndADamagedPdfSaysSo() throws IOException {
    try (Town town = new Town();
        CheckPage page = town.open()) {
      BufferedImage valid = Pictures.symbol(town.code(town.inForce), 3);
      BufferedImage revoked = Pictures.symbol(town.code(town.revoked), 3);
      assertThat(page.check("twice.pdf", Pictures.pdf(valid, valid))).isEqualTo(Status.VALID);
      assertThat(page.text()).doesNotContain("Several cards");
      assertThat(page.check("two.pdf", Pictures.pdf(valid, revoked))).isEqualTo(Status.VALID);
      assertThat(page.text("#cards"))
          .isEqualTo("1 Valid, SPECIMEN-0001, page 1 2 Not valid, SPECIMEN-0001, page 2");

      Bytes thick = Pictures.pdf(Collections.nCopies(21, valid).toArray(BufferedImage[]::new));
      assertThat(page.check("run.pdf", thick)).isEqualTo(Status.UNREADABLE);
      assertThat(page.text("#verdict")).contains("too many pages");
      assertThat(page.check("cut.pdf", thick.slice(0, 40))).isEqualTo(Status.UNREADABLE);
      assertThat(page.text("#verdict")).contains("cannot be opened");
    }
  }

  @Test
  void everyCardOnTheAuthoritysOwnSheetIsFound(@TempDir Path folder) throws IOException {
    try (TestAuthority authority = new TestAuthority(folder)) {
      Admin clerk = new Admin(authority);
      List<String> ids = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        ids.add(
            clerk
                .send("POST", "/v1/cards", authority.card("SHEET-" + i))
                .orThrow()
                .json()
                .get("id")
                .asText());
      }
      Map<String, Object> run =
          Map.of("type", "disability", "file", "card.pdf", "layout", "sheets", "ids", ids);
      byte[] sheet =
          clerk.send("POST", "/v1/prints", run).orThrow().json().get("pdf").binaryValue();
      authority.publish();
      try (CheckPage page = CheckPage.open(authority.url(), OffsetDateTime.now(authority.clock))) {
        assertThat(page.check("sheet.pdf", Bytes.of(sheet))).isEqualTo(Status.VALID);
        assertThat(page.page().locator("#cards button").allInnerTexts())
            .hasSize(10)
            .allMatch(text -> text.contains("Valid, SHEET-"));
        Looks.inspect(page, "sheet");
      }
    }
  }

  /** The code is on the second page. */
  private static Bytes letter(Town town, Card card) throws IOException {
    return Pictures.pdf(Pictures.blank(9, 9), Pictures.symbol(town.code(card), 3));
  }

  private static List<String> readerFilesSent(StaticHost host) {
    return host.sent.stream()
        .map(StaticHost.Sent::path)
        .filter(path -> path.startsWith("pdf/"))
        .toList();
  }
}
