package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipInputStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.cardseal.client.ApiClient;
import org.cardseal.client.Reply;
import org.cardseal.documents.pdf.Box;
import org.cardseal.fixture.Folders;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.issuing.printing.PrintRoutes;
import org.cardseal.issuing.printing.Printed;
import org.cardseal.page.Axe;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("browser")
class ConsoleIT {
  private static final String PAGES = "PDF at its true size";
  private static final String REVIEW = "Check what was understood";

  @TempDir Path scratch;
  private TestAuthority authority;
  private Clerk clerk;
  private int year;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
    clerk = new Clerk(authority.url());
    year = LocalDate.now(authority.clock).getYear() + 2;
  }

  @AfterEach
  void stop() throws IOException {
    clerk.close();
    authority.close();
  }

  @Test
  void semicolonUploadBecomesAPdfWhoseCodeVerifiesAtItsLegalSizeAndPlace() throws Exception {
    String file =
        """
        Specimen cards;;;;
        Card no;First name;Surname;Valid until;Town
        007;Győző;Példa;30.12.%1$d;Győr
        008;<b>Minta</b>;Próba;31.02.%1$d;Eger
        009;;Őrsi;03.04.%1$d;Pécs
        """
            .formatted(year);
    clerk.signsIn(authority.adminToken).inspects("home");
    clerk.follows("from a spreadsheet").inspects("upload");
    upload(file.getBytes(Charset.forName("windows-1250"))).sees("One question about your file");
    clerk.inspects("question").ticks("Győző").presses("Continue").sees(REVIEW);
    assertThat(clerk.reads())
        .contains("Row 4, Expiry date: “31.02.", "3 April " + year, "<b>Minta</b>", "Town");

    assertThat(clerk.presses("Issue 2 cards").reads())
        .contains("Correct the rows with problems first");
    assertThat(find("007").status()).isEqualTo(404);
    clerk
        .inspects("review")
        .ticks("Leave out the rows")
        .presses("Issue 2 cards")
        .sees("2 cards issued");
    List<Printed> pages = Printed.pages(clerk.inspects("print").downloads(PAGES));

    assertThat(pages).hasSize(4);
    Printed back = pages.get(1);
    authority.publish();
    JsonNode verdict =
        authority
            .command(
                "verify",
                "--trust-list",
                authority.url(),
                "--anchor",
                authority.anchorFile(),
                "--json",
                back.save(scratch.resolve("back.png")))
            .jsonLines()
            .get(0);
    assertThat(verdict.get("status").asText()).isEqualTo("VALID");
    assertThat(verdict.at("/claims/givenName").asText()).isEqualTo("Győző");
    assertThat(verdict.at("/claims/serial").asText()).isEqualTo("007");
    String id = find("007").json().get("id").asText();
    Box code = back.symbol(authority.api.get("/v1/cards/" + id + "/qr.bin").body());
    assertThat(code.width()).isCloseTo(26.25, within(0.15));
    assertThat(code.height()).isCloseTo(26.25, within(0.15));
    assertThat(back.width() - code.x() - code.width()).isCloseTo(5.5, within(0.15));
    assertThat(back.height() - code.y() - code.height()).isCloseTo(5.5, within(0.15));
  }

  @Test
  void largeFileGoesInPiecesSurvivesALostReplyAndPrintsAsOnePdf() throws IOException {
    int cards = PrintRoutes.MAX_RUN + 1;
    String file =
        IntStream.range(0, cards)
            .mapToObj(i -> "P" + i + "\t" + year + "-12-30\t" + "x".repeat(9000) + "\n")
            .collect(Collectors.joining("", "serial\texpires\tnote\n", ""));
    AtomicInteger pieces = new AtomicInteger();
    clerk.page.onRequest(request -> pieces.addAndGet(request.url().endsWith("/uploads") ? 1 : 0));
    clerk.losesOneReply("**/cards/batch");
    clerk.signsIn(authority.adminToken).follows("from a spreadsheet").ticks("Parking card");

    upload(file.getBytes(UTF_8)).sees(REVIEW).presses("Issue 241 cards").sees("241 cards issued");

    assertThat(pieces.get()).isEqualTo(9);
    try (PDDocument pdf = Loader.loadPDF(clerk.downloads(PAGES).toArray())) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(2 * cards);
      assertThat(pdf.getDocumentCatalog().getViewerPreferences().getPrintScaling())
          .isEqualTo("None");
    }
    clerk.follows("Go to all tasks").follows("from a spreadsheet");
    assertThat(upload(file.getBytes(UTF_8)).sees(REVIEW).reads())
        .containsPattern("Issued before\\s+241 cards");
  }

  @Test
  void revocationWaitsForAFunctionThatIsStartingUpButNotForEver() throws IOException {
    authority.issue(authority.card("HU1"));
    AtomicInteger refusals = new AtomicInteger(Integer.MAX_VALUE);
    clerk.page.route(
        "**/revocations",
        route -> {
          if (refusals.getAndDecrement() > 0) {
            route.fulfill(
                new Route.FulfillOptions()
                    .setStatus(500)
                    .setContentType("application/json")
                    .setBody("{\"message\":\"Internal Server Error\"}"));
          } else {
            route.resume();
          }
        });
    clerk.signsIn(authority.adminToken).finds("HU1").presses("Revoke it").ticks("Lost");
    clerk.presses("Yes, revoke").page.waitForSelector("#starting:not([hidden])");
    clerk.page.screenshot(
        new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/console-starting.png")));
    clerk.page.clock().setFixedTime(authority.clock.instant().plusSeconds(200).toEpochMilli());
    assertThat(clerk.reads()).contains("does not answer");
    assertThat(clerk.page.isVisible("#starting")).isFalse();

    refusals.set(5);
    clerk.presses("Yes, revoke").sees("Card HU1 is revoked");
    assertThat(status("HU1")).isEqualTo("revoked");
    assertThat(clerk.page.isVisible("#starting")).isFalse();
  }

  @Test
  void clerkIsToldOfABusyServerAndNeedNotTryAgain() throws IOException {
    authority.issue(authority.card("HU1"));
    Route.FulfillOptions busy =
        new Route.FulfillOptions()
            .setStatus(503)
            .setHeaders(Map.of("content-type", "application/problem+json", "retry-after", "1"))
            .setBody("{\"code\": \"busy\", \"detail\": \"Specimen load.\"}");
    Route.FulfillOptions throttled = new Route.FulfillOptions().setStatus(429);
    Iterator<Route.FulfillOptions> refusals = List.of(throttled, throttled, busy, busy).iterator();
    clerk.page.route(
        "**/revocations",
        route -> {
          if (refusals.hasNext()) {
            route.fulfill(refusals.next());
          } else {
            route.resume();
          }
        });
    clerk.signsIn(authority.adminToken).finds("HU1").presses("Revoke it").ticks("Lost");
    clerk.presses("Yes, revoke").page.waitForSelector("#starting:has-text('busy')");
    clerk.sees("Card HU1 is revoked");
    assertThat(clerk.page.isVisible("#starting")).isFalse();
  }

  @Test
  void oneCardIsPreviewedIssuedReprintedReplacedAndRevoked() throws IOException {
    clerk.signsIn(authority.adminToken).follows("Issue one card").types("Serial number", "HU/1#a");
    assertThat(clerk.presses("Preview the card").reads()).contains("Fill this in.");
    fillIn(clerk.inspects("one")).inspects("preview");
    assertThat(clerk.page.locator(".faces img").count()).isEqualTo(2);
    assertThat(find("HU/1#a").status()).isEqualTo(404);
    clerk.presses("Issue this card").sees("Card HU/1#a is issued");

    clerk.finds("HU/1#a").sees("Card HU/1#a").inspects("card").presses("Print it again");
    assertThat(Printed.pages(clerk.downloads("A4 sheets")).get(0).text()).contains("Δείγμα");
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(clerk.downloads("zip").toArray()))) {
      assertThat(zip.getNextEntry().getName()).matches("HU_1_a~[0-9a-f]{32}\\.(png|svg|bin)");
    }

    clerk
        .finds("HU/1#a")
        .presses("Replace it")
        .sees("Replace card HU/1#a")
        .types("Serial number", "HU-2");
    fillIn(clerk.ticks("It was lost")).presses("Issue this card").sees("Card HU-2 is issued");
    assertThat(status("HU/1#a")).isEqualTo("revoked");

    clerk.finds("HU-2").presses("Revoke it").sees("Revoke card HU-2?").inspects("revoke");
    clerk.presses("No, keep it").presses("Revoke it");
    assertThat(clerk.presses("Yes, revoke").reads()).contains("Choose one of these.");
    assertThat(status("HU-2")).isEqualTo("active");
    clerk.ticks("It was stolen").presses("Yes, revoke").sees("Card HU-2 is revoked");
    assertThat(status("HU-2")).isEqualTo("revoked");
  }

  @Test
  void auditorSeesTheKeysAndTheTrailButNoWayToIssueOrRevoke() throws IOException {
    authority.issue(authority.card("A-1"));
    Object grant = Map.of("name", "Specimen auditor", "roles", List.of("auditor"));
    clerk.signsIn(authority.api.post("/v1/tokens", grant).orThrow().json().get("token").asText());

    assertThat(clerk.reads()).doesNotContain("Issue one card", "artwork");
    assertThat(clerk.follows("See the seals").inspects("status").reads())
        .contains("Up to date", "In use");
    clerk.page.goBack();
    assertThat(
            clerk.sees("What do you want to do?").follows("audit trail").inspects("audit").reads())
        .contains("Card issued", "A-1");
    assertThat(clerk.finds("A-2").reads()).contains("No card was found");
    assertThat(clerk.finds("A-1").sees("Card A-1").reads()).doesNotContain("Revoke", "Print");
  }

  @Test
  void revocationThatCannotBePublishedIsOnTheFirstScreenAndTheListIsNotUpToDate()
      throws IOException {
    authority.issue(authority.card("A-1"));
    authority.publish();
    Folders.block(scratch.resolve("data/site/trust/segments"));
    authority.revoke("disability", "A-1").orThrow();

    assertThat(clerk.signsIn(authority.adminToken).inspects("home-waiting").reads())
        .contains("At least 1 revocation is not published", "are not being published");
    assertThat(clerk.follows("See the seals").inspects("status-waiting").reads())
        .contains("Changes are waiting to be published")
        .doesNotContain("Up to date");
  }

  @Test
  void everyTypeHasAFormAndBadArtworkIsRefusedBesideItsField() throws IOException {
    clerk.signsIn(authority.adminToken).follows("Issue one card");
    for (JsonNode type : authority.api.get("/v1/types").json().get("types")) {
      assertThat(clerk.ticks(type.get("label").asText()).reads())
          .contains(type.at("/columns/0/label").asText());
      assertThat(Axe.violations(clerk.page)).isEmpty();
    }

    clerk.follows("All tasks").follows("artwork").picks("Disability card, front", new byte[] {1});
    assertThat(clerk.presses("Try this artwork").inspects("artwork").reads())
        .contains("not a readable PDF");
  }

  @Test
  void tokenIsInNoCookieAndAnotherSiteCannotUseTheSession() throws IOException {
    assertThat(
            clerk
                .types("Your access token", "cs_wrong")
                .presses("Sign in")
                .inspects("sign-in")
                .reads())
        .contains("The token is unknown");
    clerk.signsIn(authority.adminToken);
    assertThat(clerk.page.context().cookies()).isEmpty();
    authority.issue(authority.card("A-1"));

    // The same server under another name is another site to the browser.
    Page other = clerk.page.context().newPage();
    other.navigate(authority.url().replace("127.0.0.1", "localhost") + "notices.txt");
    String revoke =
        """
        ([url, mode, headers]) => fetch(url, { method: "POST", mode, headers, credentials: "include",
          body: '{"type":"disability","serial":"A-1","reason":"lost"}' }).then((r) => r.type, () => "blocked")""";
    String url = authority.url() + "v1/revocations";
    Map<String, String> bearer = Map.of("authorization", "Bearer " + authority.adminToken);
    assertThat(other.evaluate(revoke, List.of(url, "no-cors", Map.of()))).isIn("opaque", "blocked");
    assertThat(other.evaluate(revoke, List.of(url, "cors", bearer))).isEqualTo("blocked");
    assertThat(status("A-1")).isEqualTo("active");

    clerk.presses("Sign out").sees("Sign in");
    assertThat(clerk.page.evaluate("sessionStorage.length")).isEqualTo(0);
  }

  private Clerk upload(byte[] file) {
    return clerk.picks("Your spreadsheet", file).presses("Check the spreadsheet");
  }

  private Clerk fillIn(Clerk atTheForm) {
    atTheForm
        .types("Given name", "Minta")
        .types("Family name", "Δείγμα")
        .types("Expiry date", year + "-12-30");
    return atTheForm.presses("Preview the card").sees("Check the card");
  }

  private Reply find(String serial) throws IOException {
    return authority.api.get("/v1/cards?type=disability&serial=" + ApiClient.escape(serial));
  }

  private String status(String serial) throws IOException {
    return find(serial).json().get("status").asText();
  }
}
