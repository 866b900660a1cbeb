package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.cardseal.client.ApiClient;
import org.cardseal.fixture.Admin;
import org.cardseal.lambda.StaffServices;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code clerk} is the admin, with a token. {@code person} signs in with a passkey. */
class StaffIT extends AtTheConsole {
  private static final String HOME = "What do you want to do?";
  private static final String MAKE = "Make your passkey";
  private static final String USE = "Use your passkey";

  @AutoClose private Clerk person;
  private PasskeyDevice device;

  @BeforeEach
  void sitDown() {
    person = new Clerk(authority.url());
    device = new PasskeyDevice(person.page);
  }

  @Test
  void adminInvitesChangesAndRemovesAPersonWhoseOpenSessionThenFails() throws IOException {
    opens(clerk, "#staff").sees("Staff").follows("Invite a person").types("Name", "Minta Klerk");
    assertThat(clerk.presses("Make the invitation").inspects("invite").reads())
        .contains("Choose at least one");
    clerk.ticks("Issuing cards").losesOneReply("**/v1/staff").presses("Make the invitation");
    String link =
        clerk.sees("The invitation is ready").inspects("invited").control("link").inputValue();

    person.page.navigate(link);
    assertThat(person.sees(MAKE).inspects("invitation").reads()).contains("Minta Klerk");
    person.presses(MAKE).sees(HOME);
    assertThat(person.page.url()).doesNotContain("invitation");
    String session = sessionOf(person);
    person.presses("Sign out").sees("Sign in");
    assertThat(isLive(session)).isFalse();
    person.page.navigate(link);
    assertThat(person.sees("This invitation cannot be used").inspects("invitation-used").reads())
        .contains("has been used");
    person.page.navigate(authority.url() + "console/");
    person.sees("Sign in").presses(USE).sees(HOME);

    assertThat(clerk.follows("Staff").inspects("staff").reads()).contains("Has a passkey");
    clerk.follows("Minta Klerk").inspects("person").ticks("Auditing").presses("Save").sees("Staff");
    assertThat(clerk.reads()).contains("Issuing cards and Auditing");
    clerk.follows("Minta Klerk").presses("Make a new invitation").inspects("reinvite");
    clerk.presses("No, go back").presses("Remove this person").inspects("remove-person");
    assertThat(clerk.presses("Yes, remove").sees("Staff").reads()).contains("Removed: Minta Klerk");

    assertThat(person.follows("See the statistics").sees("Sign in").reads())
        .contains("You have been signed out");
    assertThat(person.presses(USE).reads()).contains("This passkey does not work here");
    assertThat(opens(clerk, "#audit").sees("Audit trail").reads())
        .contains("Person removed", "Minta Klerk (no access now)");
  }

  @Test
  void firstAdminGivesANameOutlastsALostReplyAndKeepsASecondPasskey() {
    person.page.navigate(
        new StaffServices(authority.services).staff().firstAdminsLink("").orElseThrow());
    assertThat(person.sees(MAKE).presses(MAKE).reads()).contains("Fill this in");
    person.types("Your name", "Minta Admin").losesOneReply("**/v1/sign-in/join").presses(MAKE);
    assertThat(person.sees("Sign in").reads()).contains("Your passkey is saved");
    assertThat(person.losesOneReply("**/v1/sign-in/passkey").presses(USE).reads())
        .contains("Try again");

    person.presses(USE).sees(HOME).follows("Your passkeys");
    assertThat(person.presses("Add a passkey").reads()).contains("already has your passkey");
    device.isReplaced();
    assertThat(person.presses("Add a passkey").inspects("account").reads()).contains("is saved");
    person.presses("Remove").sees("Remove this passkey?").inspects("remove-passkey");
    person.presses("Yes, remove").sees("Sign in").presses(USE).sees("Your passkeys");

    assertThat(person.page.locator("#passkey-list tbody tr").count()).isOne();
  }

  @Test
  void idlePersonIsWarnedAndTheirTypingIsKeptForThemAlone() throws IOException {
    person.page.clock().install();
    person.page.navigate(invite("Minta Klerk"));
    person.sees(MAKE).presses(MAKE).sees(HOME).follows("Issue one card");
    person.types("Family name", "Példa");

    pass(Duration.ofSeconds(28 * 60 + 10));
    person.sees("You will be signed out in two minutes").inspects("session-ending");
    person.page.waitForResponse("**/v1/account/renew", () -> person.presses("Stay signed in"));
    pass(Duration.ofMinutes(20));
    person.page.waitForResponse("**/v1/account/renew", () -> person.types("Given name", "Minta"));
    pass(Duration.ofMinutes(20));
    String session = sessionOf(person);
    assertThat(isLive(session)).isTrue();
    pass(Duration.ofMinutes(11));
    assertThat(person.sees("Sign in").reads()).contains("You have been signed out");
    assertThat(isLive(session)).isFalse();
    assertThat(person.presses(USE).sees("Issue one card").control("Family name").inputValue())
        .isEqualTo("Példa");

    device.isReplaced();
    person.page.navigate(invite("Another Klerk"));
    person.sees(MAKE).presses(MAKE).sees(HOME);
    assertThat(person.page.locator("#who").innerText()).startsWith("Another Klerk");
    assertThat(
            person.page.evaluate("[...document.querySelectorAll('input')].map((it) => it.value)"))
        .asString()
        .doesNotContain("Példa");
  }

  @Test
  void idlePersonIsWarnedEvenAfterARenewalHasFailed() throws IOException {
    person.page.clock().install();
    person.page.navigate(invite("Minta Admin", "admin"));
    person.sees(MAKE).presses(MAKE).sees(HOME);
    opens(person, "#staff").sees("Staff").follows("Minta Admin").sees("Minta Admin");
    person.page.route(
        "**/v1/account/renew",
        route ->
            route.fulfill(
                new Route.FulfillOptions()
                    .setStatus(400)
                    .setContentType("application/json")
                    .setBody("{}")));
    assertThat(person.presses("Save").reads()).contains("The server refused");

    pass(Duration.ofSeconds(28 * 60 + 10));

    person.sees("You will be signed out in two minutes");
  }

  @Test
  void signInSaysWherePasskeysWorkAndWhenThereIsNone() {
    assertThat(person.presses(USE).page.locator("#problem").filter(visible()).innerText())
        .contains("No passkey was used");
    person.page.evaluate("delete window.PublicKeyCredential");
    assertThat(person.presses(USE).reads()).contains("This browser cannot use passkeys");

    authority.services.siteAddress().remember("https://cards.example.org/");

    assertThat(person.presses(USE).inspects("sign-in-elsewhere").reads())
        .contains("Passkeys work only at this address: https://cards.example.org/console/");
  }

  @Test
  void tokenIsMadeShownOnceAndRevokedButNotTheLastAdmins() throws IOException {
    opens(clerk, "#tokens").sees("Tokens").follows("Make a token").inspects("new-token");
    clerk.types("Name", "Town system").ticks("Revoking cards").presses("Make a token");
    String secret =
        clerk.sees("Token created").inspects("token-made").page.inputValue("#token-made-secret");
    assertThat(isLive(secret)).isTrue();

    clerk.follows("Tokens").inspects("tokens").presses("Revoke (Town system)");
    clerk.sees("Revoke this token?").inspects("revoke-token").presses("Revoke").sees("Tokens");

    assertThat(isLive(secret)).isFalse();
    clerk.presses("Revoke (First admin)").sees("Revoke this token?");
    assertThat(clerk.presses("Revoke").reads()).contains("No admin would be left");
  }

  private static Locator.FilterOptions visible() {
    return new Locator.FilterOptions().setVisible(true);
  }

  private static Clerk opens(Clerk someone, String address) {
    someone.page.evaluate("(address) => { location.hash = address; }", address);
    return someone;
  }

  private static String sessionOf(Clerk someone) {
    return (String) someone.page.evaluate("sessionStorage.getItem('cardseal-console-token')");
  }

  private boolean isLive(String secret) throws IOException {
    return new ApiClient(authority.url(), secret).get("/v1/me").succeeded();
  }

  private String invite(String name) throws IOException {
    return invite(name, "issuer");
  }

  private String invite(String name, String role) throws IOException {
    JsonNode invited =
        new Admin(authority)
            .send("POST", "/v1/staff", Map.of("name", name, "roles", List.of(role)))
            .json();
    return invited.get("link").asText();
  }

  /** The page has first taken in the last reply, and then both clocks move. */
  private void pass(Duration time) {
    person.page.evaluate("fetch('../anchor.pem').then((reply) => reply.text())");
    authority.clock.advance(time);
    person.page.clock().fastForward(time.toMillis());
  }
}
