package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Route;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cardseal.fixture.Admin;
import org.cardseal.page.Chromium;
import org.cardseal.platform.journal.RestoreNotices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The first run, the first screen and the status. */
@Tag("browser")
class GuideIT extends AtTheConsole {
  private static final String GUIDE = "Get ready for lawful cards";
  private static final String DETAILS = "Your authority’s details";

  private String state(String step) {
    return clerk.page.innerText("#guide-" + step + "-state");
  }

  private void givesTheDetails() {
    clerk.types("Official name", "Specimen Town").chooses("Country", "Portugal");
    clerk.types("Registration number", "SPECIMEN-0002").presses("Save the details");
  }

  @Test
  void guideLeadsFromANewInstallationToACheckedCardAndSaysWhatIsStillMissing() throws IOException {
    clerk.inspects("home-new").follows("Start the guide").sees(GUIDE).inspects("guide-new");
    assertThat(List.of(state("authority"), state("card")))
        .containsExactly("To do", "Cannot start yet");

    clerk.follows(DETAILS).presses("Save the details").inspects("authority-empty");
    assertThat(clerk.reads()).contains("Country: Fill this in.");
    clerk.losesOneReply("**/v1/setup/authority");
    givesTheDetails();
    clerk.sees(GUIDE);
    assertThat(clerk.page.innerText("#who")).contains("Specimen Town");

    clerk.follows("Your authority’s contact").types("E-mail address", "cards@example.org");
    clerk.types("Telephone", "+351 210 000 000").presses("Save the details").reads();
    authority.issue(authority.card("A-1"));
    clerk.follows("All tasks");
    assertThat(clerk.reads()).contains("not lawful yet").doesNotContain("Start the guide");
    clerk.follows(GUIDE).ticks("The page said that the card is valid").page.reload();

    assertThat(clerk.sees(GUIDE).inspects("guide-first-card").reads())
        .contains("5 things are still missing");
    assertThat(List.of("authority", "contact", "card", "check"))
        .allMatch(step -> state(step).equals("Done"));
    assertThat(new Admin(authority).actions()).containsOnlyOnce("identity.changed");
  }

  @Test
  void onceAColleagueHasIssuedACardOnlyTheNameCanBeCorrected() throws IOException {
    clerk.follows(DETAILS);
    authority.issue(authority.card("A-1"));
    givesTheDetails();

    assertThat(clerk.inspects("authority-fixed").reads())
        .contains("only the name can be corrected", "SPECIMEN-0001", "stays a specimen");
    assertThat(clerk.presses("Save the details").reads()).contains("The details are saved.");
    assertThat(authority.services.keyring().authority().name()).isEqualTo("Specimen Town");
  }

  @Test
  void issuerIsToldThatTheFirstCardMakesTheSpecimensDetailsFinal() throws IOException {
    String warning = "its first card makes them final";
    String expires = authority.card("").get("expires").asText();
    String table = "serial,givenName,familyName,expires\nA-2,Minta,Példa," + expires;
    try (Clerk desk = new Clerk(authority.url())) {
      desk.signsIn(new Admin(authority).token("Desk", "issuer").get("token").asText());
      desk.follows("Issue one card").types("Serial number", "A-1").types("Given name", "Minta");
      desk.types("Family name", "Példa").types("Expiry date", expires).presses("Preview the card");
      assertThat(desk.sees("Check the card").reads()).contains(warning);
      assertThat(desk.checksSpreadsheet(table).reads()).contains(warning);

      authority.issue(authority.card("A-1"));
      assertThat(desk.checksSpreadsheet(table).reads()).doesNotContain(warning);
    }
  }

  @Test
  void firstAdminIsNoColleague() throws IOException {
    invite("Specimen admin", "admin");
    clerk.follows(GUIDE);
    assertThat(state("staff")).isEqualTo("Optional");

    invite("Specimen clerk", "issuer");
    clerk.follows("All tasks").follows(GUIDE);
    assertThat(state("staff")).isEqualTo("Done");
  }

  private void invite(String name, String role) throws IOException {
    authority.api.post("/v1/staff", Map.of("name", name, "roles", List.of(role))).orThrow();
  }

  @Test
  void reminderStaysWhenTheServerStoppedLookingBeforeItFoundACard() {
    String found =
        "{\"until\":\"2031-12-31\",\"types\":[{\"type\":\"parking\",\"cards\":0,\"more\":true}]}";
    clerk.page.route(
        "**/v1/status/expiring",
        route ->
            route.fulfill(
                new Route.FulfillOptions().setContentType("application/json").setBody(found)));

    assertThat(clerk.follows("All tasks").reads()).contains("may still need renewing");
  }

  @Test
  void lastAdminsTokenEndsOnTheDayThatWasChosenForIt() throws IOException {
    Admin admin = new Admin(authority);
    LocalDate last = LocalDate.now(authority.clock).plusDays(10);
    String first = admin.get("/v1/me").get("id").asText();
    Map<String, Object> next = Map.of("name", "Next", "roles", List.of("admin"), "expires", last);
    String token = admin.send("POST", "/v1/tokens", next).orThrow().json().get("token").asText();
    admin.send("DELETE", "/v1/tokens/" + first, Map.of()).orThrow();

    String day = DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.UK).format(last);
    try (Clerk east =
        new Clerk(Chromium.device(Clerk.desk().setTimezoneId("Europe/Athens")), authority.url())) {
      assertThat(east.signsIn(token).reads()).contains("role expires on " + day, "ends on " + day);
    }
  }

  @Test
  void firstScreenRemindsEachRoleOnlyOfWhatItMayKnow() throws IOException {
    Admin admin = new Admin(authority);
    LocalDate soon = LocalDate.now(authority.clock).plusDays(10);
    authority.issue(authority.card("P-1").put("type", "parking").put("expires", soon.toString()));
    admin
        .send(
            "POST",
            "/v1/tokens",
            Map.of("name", "Specimen program", "roles", List.of("issuer"), "expires", soon))
        .orThrow();

    assertThat(clerk.follows("All tasks").inspects("home-reminders").reads())
        .contains("Parking card: 1 card expires by", "The token “Specimen program” ends on");
    assertThat(clerk.follows("1 card expires").sees("Cards about to expire").reads())
        .contains("P-1");
    try (Clerk desk = new Clerk(authority.url())) {
      assertThat(desk.signsIn(admin.token("Desk", "issuer").get("token").asText()).reads())
          .contains("1 card expires")
          .doesNotContain("Specimen program", "lawful", "Seals", "backup");
    }
  }

  @Test
  void doubtfulClockAndRestoreAreSettledFromTheStatus() {
    authority.pass(Duration.ZERO);
    authority.clock.advance(Duration.ofDays(30));
    authority.publish();
    authority.services.records().commit(RestoreNotices.journalMissing());

    clerk.follows("All tasks").follows("clock has jumped").inspects("status-doubtful");
    clerk.presses("Confirm today’s date").sees("Confirm today’s date").inspects("settle-clock");
    clerk.page.fill("#settle-today", LocalDate.now(authority.clock).toString());
    clerk.presses("Confirm the date").sees("Seals and the published list");
    clerk.presses("End the warnings").sees("End the warnings about the restore?");
    assertThat(clerk.presses("Yes, remove").reads()).contains("Tick this to go on.");
    clerk.inspects("settle-restore").ticks("I have dealt with each").presses("Yes, remove");

    assertThat(clerk.sees("Seals and the published list").reads())
        .doesNotContain("clock", "older copy", "End the warnings");
  }
}
