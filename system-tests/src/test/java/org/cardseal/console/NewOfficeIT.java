package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.fixture.ServerProcess;
import org.cardseal.fixture.TestProvider;
import org.cardseal.page.CheckPage;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An office's first day, with no English, no mouse, no token, and no command but {@code serve}. */
@Tag("browser")
class NewOfficeIT {
  private static final String HOME = "What do you want to do?";
  private static final String GUIDE = "Get ready for lawful cards";
  private static final String MAKE_PASSKEY = "Make your passkey";
  private static final String SERIAL = "2026-001";
  private static final String EMAIL = "cards@example.org";

  @TempDir Path scratch;
  private Language language;

  static Stream<Language> languages() throws IOException {
    return Stream.of(Language.of("hu"), Language.pseudo());
  }

  @ParameterizedTest
  @MethodSource("languages")
  void authorityIsSetUpAndItsClerkIssuesACardUntilRemoved(Language spoken) throws Exception {
    language = spoken;
    Path data = scratch.resolve("data");
    try (ServerProcess server = ServerProcess.start(scratch, "serve", data);
        KeyboardUser admin = new KeyboardUser(language, server.url());
        KeyboardUser clerk = new KeyboardUser(language, server.url())) {
      admin.opens(Files.readString(data.resolve("first-admin.link")).strip()).sees(MAKE_PASSKEY);
      admin.types("Your name", language.name("Minta Vezeto")).presses(MAKE_PASSKEY).sees(HOME);
      setsUpTheAuthority(admin);
      String name = language.name("Minta Ugyintezo");
      String invitation = invites(admin, name);

      clerk.opens(invitation).sees(MAKE_PASSKEY).inspects("invitation");
      clerk.presses(MAKE_PASSKEY).sees(HOME).presses("Sign out").sees("Sign in");
      clerk.inspects("sign-in").presses("Use your passkey").sees(HOME).inspects("clerk");
      assertThat(clerk.reads()).doesNotContain(language.say("Staff"));

      importsACertificate(admin);
      Bytes printed = issuesAndPrints(clerk);
      try (CheckPage warden = CheckPage.open(language.browser(), server.url())) {
        assertThat(warden.check("card.pdf", printed)).isEqualTo(Status.VALID);
        assertThat(warden.text("#authority")).isEqualTo(language.name("Mintafalva"));
      }

      admin.follows("All tasks").follows("Staff").followsName(name).presses("Remove this person");
      admin.sees("Remove this person").inspects("remove").presses("Yes, remove").sees("Staff");
      clerk.follows("All tasks").sees("Sign in");
      clerk.isTold("You have been signed out. Sign in again to go on.").presses("Use your passkey");
      clerk.isTold("This passkey does not work here. Ask an admin for a new invitation.");

      admin.follows("All tasks").follows("Read the audit trail").inspects("audit");
      assertThat(admin.reads()).contains(name, SERIAL, language.say("Person removed"));
      assertThat(Files.readString(server.log())).doesNotContain(name, "invitation/");
    }
  }

  private void setsUpTheAuthority(KeyboardUser admin) {
    assertThat(admin.page.innerText("footer"))
        .isEqualTo(language.say("Machine-translated from English."));
    admin.inspects("home").follows("Start the guide");
    admin.follows("Your authority’s details").types("Official name", language.name("Mintafalva"));
    admin.control("Country").selectOption("HU");
    admin.types("Registration number", "00000001").presses("Save the details").sees(GUIDE);
    admin.inspects("guide").follows("Your authority’s contact").types("E-mail address", "none");
    admin.types("Telephone", "+36 1 000 0000").presses("Save the details");
    admin.isTold("This is not an e-mail address.").types("E-mail address", EMAIL);
    admin.presses("Save the details").isTold("The details are saved.");
  }

  private String invites(KeyboardUser admin, String name) {
    admin.follows("All tasks").follows("Staff").follows("Invite a person").types("Name", name);
    admin.ticks("Issuing cards").presses("Make the invitation").sees("The invitation is ready");
    return admin.control("Invitation link").inputValue();
  }

  private void importsACertificate(KeyboardUser admin) throws IOException {
    admin.follows("All tasks").follows("Seals").follows("Make a seal and request its certificate");
    admin.presses("Make the seal").sees("Seal with no certificate");
    Bytes request = admin.downloads("Download the certificate request");
    TestProvider provider = new TestProvider(language.name("Minta Szolgaltato"), Clock.systemUTC());
    Bytes certificate = provider.certify(new String(request.toArray(), UTF_8), order -> {});

    imports(admin.follows("Import the certificate"), request);
    admin.isTold("This file is not a certificate. Ask the provider for a .cer, .pem or .p7b file.");
    imports(admin, certificate, provider.certificate);
    admin.isTold("Ready, not in use yet").follows("Start using this seal").inspects("seal-use");
    admin.presses("Yes, start using it").isTold("In use").inspects("seal");
  }

  private static void imports(KeyboardUser admin, Bytes... files) {
    admin
        .control("Certificate files")
        .setInputFiles(
            Stream.of(files)
                .map(file -> new FilePayload(file.length() + ".cer", "text/plain", file.toArray()))
                .toArray(FilePayload[]::new));
    admin.presses("Import the certificate");
  }

  private Bytes issuesAndPrints(KeyboardUser clerk) throws IOException {
    LocalDate today = LocalDate.now(Clock.systemUTC());
    clerk.follows("Issue one card").types("Serial number", SERIAL);
    clerk.types("Given name", language.name("Minta")).types("Family name", language.name("Pelda"));
    clerk.types("Expiry date", today.plusYears(5).toString()).presses("Preview the card");
    assertThat(clerk.inspects("refused").reads())
        .as("the certificate's end, which the card would outlast")
        .contains(language.say("There is a problem"))
        .doesNotContainPattern("\\d{4}-\\d\\d-\\d\\d");

    clerk.types("Expiry date", today.plusYears(2).toString()).presses("Preview the card");
    clerk.sees("Check the card").inspects("preview").presses("Issue this card");
    clerk.sees("Card {serial} is issued", SERIAL).inspects("issued");
    return clerk.downloads("Download a PDF at its true size");
  }
}
