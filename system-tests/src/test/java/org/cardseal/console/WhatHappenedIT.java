package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardseal.fixture.Admin;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The console tells the truth when the network fails, time passes or a colleague acts first. */
@Tag("browser")
class WhatHappenedIT extends AtTheConsole {
  private static final String PREVIEW = "Preview the card";

  @Test
  void addressOfACardThatIsNotThereSaysSo() {
    clerk.page.navigate(authority.url() + "console/#card/" + "0".repeat(32));

    assertThat(clerk.sees("This cannot be shown").inspects("unread").reads())
        .contains("This card is not in the register.");
  }

  @Test
  void brokenRunSaysHowManyCardsWereIssuedAndCanBeFinished() {
    checks(205).losesRepliesAfter(1, "**/cards/batch");

    assertThat(clerk.presses("Issue 205 cards").reads())
        .contains("The run stopped: 200 cards issued", "Still to issue: 5 cards", "Download a PDF")
        .doesNotContain("Nothing has been issued");

    clerk.inspects("run-stopped").page.unrouteAll();
    clerk.presses("Issue the other 5 cards").sees("205 cards issued");
  }

  @Test
  void cardThatAColleagueIssuesAfterTheCheckIsNotCountedAsThisRuns() throws IOException {
    checks(3).goesBack().sees("Issue cards from a spreadsheet").presses("Check the spreadsheet");
    clerk.sees("Check what was understood");
    authority.issue(authority.card("R-1").put("familyName", "Példa 1"));

    assertThat(clerk.presses("Issue 3 cards").reads())
        .contains("2 cards issued", "Issued before: 1 card");
  }

  @Test
  void cardIsReadAgainAfterTheReplyToItsRevocationIsLost() throws IOException {
    authority.issue(authority.card("A-1"));
    clerk.finds("A-1").presses("Revoke it").ticks("It was lost");
    clerk.losesRepliesAfter(0, "**/revocations").page.route("**/record", Route::abort);

    assertThat(clerk.presses("Yes, revoke").reads()).contains("does not answer");
    assertThat(clerk.presses("No, keep it").reads()).doesNotContain("Active", "In force");

    clerk.page.unrouteAll();
    clerk.presses("Try again").sees("Card A-1 is revoked");
  }

  @Test
  void revocationThatAColleagueMadeFirstKeepsItsReasonAndSaysSo() throws IOException {
    authority.issue(authority.card("A-1"));
    clerk.finds("A-1").presses("Revoke it").ticks("The holder has died");
    authority.revoke("disability", "A-1").orThrow();

    assertThat(clerk.presses("Yes, revoke").reads())
        .contains("revoked already", "It was lost", "The holder has died")
        .doesNotContain("Replace it");
  }

  @Test
  void requestThatHangsEndsByItselfOrWhenTheClerkStopsWaiting() {
    clerk.page.clock().install();
    clerk.page.route("**/v1/status", route -> {});
    clerk.page.waitForRequest("**/v1/status", () -> clerk.page.getByText("See the seals").click());
    clerk.page.waitForCondition(
        () -> {
          clerk.page.clock().runFor(20_000);
          return clerk.page.isVisible("#problem");
        });
    assertThat(clerk.reads()).contains("does not answer");

    clerk.page.waitForRequest("**/v1/status", () -> clerk.presses("Try again"));
    clerk.page.clock().runFor(11_000);
    assertThat(clerk.presses("Stop waiting").reads()).contains("You stopped waiting");

    clerk.page.unrouteAll();
    clerk.presses("Try again").sees("Seals and the published list");
  }

  @Test
  void replacementStopsInSightOnceAColleagueHasRevokedTheCardForADeath() throws IOException {
    authority.issue(authority.card("A-1"));
    clerk.finds("A-1").presses("Replace it").sees("Replace card A-1");
    fillIn("A-2");
    authority
        .api
        .post(
            "/v1/revocations", Map.of("type", "disability", "serial", "A-1", "reason", "deceased"))
        .orThrow();

    assertThat(clerk.presses(PREVIEW).reads())
        .contains("No new card was issued", "Card A-1 is revoked", "The holder has died")
        .doesNotContain("Replace it", "Renew it", "Print it again");
  }

  @Test
  void spreadsheetDoesNotOfferToPrintARevokedCardOrOnePastThePeriod() throws IOException {
    String table = table(2);
    clerk.checksSpreadsheet(table).presses("Issue 2 cards").sees("2 cards issued");
    authority.revoke("disability", "R-0").orThrow();
    assertThat(clerk.checksSpreadsheet(table).presses("Print the cards again").reads())
        .contains("1 will not be printed");

    authority.pass(Duration.ofDays(31));

    assertThat(clerk.checksSpreadsheet(table).presses("Print the cards again").reads())
        .contains("Issued before", "2 cards", "Row 2", "Tick this")
        .doesNotContain("Download a PDF", "Leave out the rows");

    clerk.inspects("review-reseal").ticks("Seal 1 earlier card again").presses("Print the cards");
    assertThat(clerk.sees("Print the cards again").reads()).contains("Sealed again: 1 card");
    assertThat(clerk.finds("R-1").presses("Print it again").reads()).contains("Download a PDF");
  }

  @Test
  void cardOfAWithdrawnKeyIsNotCalledActiveAndCannotBePrinted() throws IOException {
    checks(1).presses("Issue 1 card").sees("1 card issued");
    Admin admin = new Admin(authority);
    admin.step(admin.activeKey("disability"), "withdraw").orThrow();

    assertThat(checks(1).reads())
        .contains("left out of the printing")
        .doesNotContain("Print the cards again");
    assertThat(clerk.finds("R-0").reads())
        .contains("its seal was withdrawn", "Replace it")
        .doesNotContain("Active", "In force", "Print it again");
  }

  @Test
  void whatWasTypedOutlastsBackAndAChangeOfType() throws IOException {
    authority.issue(authority.card("A-1"));
    clerk.follows("Issue one card").types("Family name", "Specimen").ticks("Parking card");
    assertThat(clerk.control("Family name").inputValue()).isEqualTo("Specimen");

    clerk.finds("A-1").presses("Replace it").sees("Replace card A-1");
    fillIn("A-2").ticks("It was lost").presses(PREVIEW).sees("Check the card").goesBack();
    assertThat(clerk.sees("Replace card A-1").control("Serial number").inputValue())
        .isEqualTo("A-2");
    assertThat(clerk.control("It was lost").isChecked()).isTrue();

    clerk.follows("All tasks").follows("Issue one card");
    assertThat(clerk.control("Family name").inputValue()).isEqualTo("Specimen");
    assertThat(clerk.control("Parking card").isChecked()).isTrue();
    assertThat(clerk.presses("Clear the form").control("Family name").inputValue()).isEmpty();
  }

  @Test
  void whatWasTypedOutlastsANewSignInButNotSigningOut() throws IOException {
    Admin admin = new Admin(authority);
    JsonNode desk = admin.token("Specimen desk", "issuer");
    clerk.presses("Sign out").sees("Sign in").signsIn(desk.get("token").asText());
    clerk.follows("Issue one card");
    fillIn("A-1");
    admin.send("DELETE", "/v1/tokens/" + desk.get("id").asText(), null).orThrow();

    clerk.presses(PREVIEW).sees("Sign in").types("Your access token", authority.adminToken);
    clerk.presses("Sign in").sees("Issue one card");

    assertThat(clerk.control("Family name").inputValue()).isEqualTo("Példa");
    assertThat(clerk.page.evaluate("JSON.stringify([localStorage, sessionStorage, location])"))
        .asString()
        .doesNotContain("Példa", "P%C3%A9lda");
    clerk.presses("Sign out").sees("Sign in").signsIn(authority.adminToken);
    assertThat(clerk.follows("Issue one card").control("Family name").inputValue()).isEmpty();
  }

  @Test
  void downloadIsNamedByItsCardOrElseByTheDay() {
    checks(2).presses("Issue 2 cards").sees("2 cards issued");
    assertThat(nameOfThePdf()).matches("disability-card-\\d{4}-\\d\\d-\\d\\d\\.pdf");

    clerk.finds("R-1").presses("Print it again").sees("Print card R-1 again");
    assertThat(nameOfThePdf()).isEqualTo("disability-card-R-1.pdf");
  }

  private String nameOfThePdf() {
    Page page = clerk.page;
    String name = page.waitForDownload(() -> clerk.presses("true size")).suggestedFilename();
    clerk.reads();
    return name;
  }

  private Clerk fillIn(String serial) {
    return clerk
        .types("Serial number", serial)
        .types("Family name", "Példa")
        .types("Expiry date", expiry());
  }

  private Clerk checks(int rows) {
    return clerk.checksSpreadsheet(table(rows));
  }

  private String table(int rows) {
    return IntStream.range(0, rows)
        .mapToObj(row -> "R-" + row + ";Minta;Példa " + row + ";" + expiry() + "\n")
        .collect(Collectors.joining("", "serial;givenName;familyName;expires\n", ""));
  }

  private String expiry() {
    return authority.card("").get("expires").asText();
  }
}
