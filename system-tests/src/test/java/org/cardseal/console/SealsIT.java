package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.cardseal.app.setup.Specimen;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Pem;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.StrictProvider;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.TestLists;
import org.cardseal.fixture.TestProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A seal's life in the console. */
@Tag("browser")
class SealsIT {
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.UK);

  @TempDir Path scratch;
  private TestAuthority authority;
  private Admin admin;
  private TestProvider ca;
  private Clerk clerk;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch, Specimen.AUTHORITY, FileHost.ALLOWED);
    admin = new Admin(authority);
    ca = new TestProvider("Specimen Provider", authority.clock);
    clerk = new Clerk(authority.url()).signsIn(authority.adminToken).follows("Seals");
  }

  @AfterEach
  void stop() throws IOException {
    clerk.close();
    authority.close();
  }

  private String fact(String label) {
    clerk.reads();
    return clerk.page.innerText("#seal-facts dt:text-is('" + label + "') + dd");
  }

  @Test
  void sealIsRequestedCertifiedUsedExtendedRetiredAndWithdrawn() throws Exception {
    clerk.inspects("seals").follows("Make a seal").inspects("seal-new");
    clerk.losesOneReply("**/v1/keys").presses("Make the seal").sees("Seal with no certificate");
    assertThat(admin.actions()).containsOnlyOnce("key.created");
    Bytes request = clerk.inspects("seal-created").downloads("Download the certificate request");
    Authority spelt = new Authority("Office of the Specimen", "HU", "SPECIMEN-0001");
    Bytes certificate =
        ca.certify(
            new String(request.toArray(), UTF_8),
            order -> order.subject = DemoChain.subject(spelt, "Seal"));

    byte[] issuer = Pem.write(List.of(ca.certificate), Pem.CERTIFICATE).getBytes(UTF_16);
    clerk
        .follows("Import the certificate")
        .control("Certificate files")
        .setInputFiles(
            new FilePayload[] {
              new FilePayload("ca.pem", "text/plain", issuer),
              new FilePayload("seal.cer", "application/pkix-cert", certificate.toArray())
            });
    assertThat(clerk.presses("Import the certificate").inspects("seal-certificate").reads())
        .contains("Office of the Specimen");
    clerk.ticks("both names are").presses("Import the certificate");
    assertThat(fact("State")).isEqualTo("Ready, not in use yet");

    clerk.follows("Start using this seal").inspects("seal-use").presses("Yes, start using it");
    String ends = fact("Certificate ends");
    LocalDate until = LocalDate.now(authority.clock).plusYears(10);
    clerk.follows("Let its cards last longer").inspects("seal-extend");
    clerk.types("Accept its cards until", until.toString()).presses("Save the date");
    assertThat(fact("Its cards are accepted until")).isEqualTo(DAY.format(until));
    clerk.inspects("seal-active").follows("All tasks").follows("See the seals");
    assertThat(clerk.reads()).contains(ends, DAY.format(until));

    Bytes card = authority.issue(authority.card("A-1"));
    authority.issue(authority.card("A-2"));
    clerk.follows("(Specimen Provider)").follows("Stop using this seal").presses("Yes, stop");
    assertThat(fact("State")).startsWith("Retired");
    assertThat(clerk.follows("Withdraw this seal").inspects("seal-withdraw").reads())
        .contains("2 cards in force stop being valid.", "This cannot be undone.");
    assertThat(clerk.downloadsLines("Download the list of its cards")).hasSize(3);
    assertThat(clerk.presses("Yes, withdraw it").reads()).contains("Tick this to go on.");
    assertThat(authority.verify(card).status()).isEqualTo(Status.VALID);
    clerk.ticks("I understand").presses("Yes, withdraw it");

    assertThat(fact("State")).startsWith("Withdrawn");
    assertThat(authority.verify(card).status()).isEqualTo(Status.UNKNOWN_SIGNER);
  }

  @Test
  void withdrawalThatSeemedHarmlessStopsOnceAColleagueHasIssuedACard() throws IOException {
    clerk.page.navigate(authority.url() + "console/#seal-withdraw/" + admin.activeKey("parking"));
    assertThat(clerk.sees("Withdraw this seal?").reads()).contains("No card in force");
    authority.issue(authority.card("A-1"));

    assertThat(clerk.presses("Yes, withdraw it").reads())
        .contains("Check again", "1 card in force stops being valid.");
    assertThat(admin.actions()).doesNotContain("key.withdrawn");
  }

  @Test
  void withdrawalIsAskedAgainWhenItsCardsGrowOrItsStateChanges() throws IOException {
    String key = admin.activeKey("parking");
    authority.issue(authority.card("A-1"));
    clerk.page.navigate(authority.url() + "console/#seal-withdraw/" + key);
    clerk.sees("Withdraw this seal?").ticks("I understand");
    authority.issue(authority.card("A-2"));
    assertThat(clerk.presses("Yes, withdraw it").reads()).contains("Check again", "2 cards in");

    admin.step(key, "retire").orThrow();
    assertThat(clerk.ticks("I understand").presses("Yes, withdraw it").reads())
        .contains("Check again", "Retired");
    assertThat(admin.actions()).doesNotContain("key.withdrawn");
  }

  @Test
  void dayUntilWhichCardsAreAcceptedIsTheLastOnWhichOneMayExpire() throws IOException {
    clerk.page.navigate(authority.url() + "console/#seal/" + admin.activeKey("parking"));
    clerk.page.waitForSelector("#seal-facts dt");
    LocalDate last = LocalDate.parse(fact("Its cards are accepted until"), DAY);

    authority.issue(authority.card("A-1").put("expires", last.toString()));
    String later = last.plusDays(1).toString();
    assertThat(
            authority.api.post("/v1/cards", authority.card("A-2").put("expires", later)).problem())
        .contains("outlive its seal");
  }

  @Test
  void providersSealIsAdoptedOnceAndCountsAsQualifiedWhileItsCaIsAdded() throws IOException {
    try (StrictProvider provider =
        new StrictProvider(
            ca, Specimen.AUTHORITY, order -> order.statements = TestProvider.QUALIFIED_SEAL)) {
      clerk.follows("that a provider keeps").inspects("seal-provider");
      clerk.types("Address of the service", provider.url());
      clerk.types("Credential ID", StrictProvider.CREDENTIAL);
      clerk.page.fill("#csc-client-id", StrictProvider.CLIENT);
      clerk.types("Client secret", StrictProvider.SECRET).types("PIN, if", "0000");
      clerk.types("Most calls a minute", "60000");
      assertThat(clerk.losesOneReply("**/v1/keys/adopt").presses("Connect the seal").reads())
          .contains("PIN");
      assertThat(provider.wrongPins).hasValue(1);

      clerk.types("PIN, if", StrictProvider.PIN).losesOneReply("**/v1/keys/adopt");
      clerk.presses("Connect the seal");
      assertThat(fact("Qualified seal")).isEqualTo("No");
      assertThat(clerk.inspects("seal-adopted").page.inputValue("#csc-pin")).isEmpty();
      assertThat(admin.get("/v1/keys").findValues("store")).hasSize(1);
      clerk.follows("Connect it again");
      assertThat(clerk.control("Credential ID").inputValue()).isEqualTo(StrictProvider.CREDENTIAL);
      assertThat(clerk.control("Most calls a minute").inputValue()).isEqualTo("60000");

      clerk.follows("All tasks").follows("Seals").follows("trusted lists");
      clerk.picks("CA certificate", "ca.cer", ca.certificate).presses("Add the provider");
      clerk.inspects("trusted-lists");
      assertThat(admin.get("/v1/keys").findValuesAsText("qualified")).contains("true");
      clerk.follows("Remove").losesOneReply("**/v1/providers/*").presses("Yes, remove");
      clerk.sees("The EU’s trusted lists");
      assertThat(admin.get("/v1/keys").findValuesAsText("qualified")).doesNotContain("true");
    }
  }

  @Test
  void tokenThatCannotBeReachedIsExplainedAndAListIsLoadedFromItsFile() throws IOException {
    clerk.follows("on your own device").inspects("seal-token");
    clerk.types("Whole path", scratch.resolve("missing.so").toString());
    clerk.types("Token label", "specimen").types("Key label", "seal").presses("Connect the seal");
    assertThat(clerk.reads()).contains("module");
    assertThat(clerk.page.isVisible("#problem")).isTrue();

    try (FileHost host = new FileHost()) {
      clerk.follows("All tasks").follows("Seals").follows("trusted lists").unfolds("Load a list");
      clerk.picks("Trusted list (XML)", "lotl.xml", new TestLists(host).union());
      assertThat(clerk.presses("Load the list").reads()).contains("within a few minutes");
    }
    assertThat(admin.actions()).contains("trusted-list.loaded");
  }

  @Test
  void publishersKeyIsReplacedOnceAndTheEarlierOneRemoved() throws IOException {
    clerk.follows("signs your published list").follows("Replace the key");
    clerk.losesOneReply("**/v1/publisher/rotate").presses("Yes, replace it");
    assertThat(clerk.inspects("publisher").reads()).containsOnlyOnce("Earlier key, still trusted");

    clerk.follows("Remove the earlier keys").presses("Yes, remove");
    assertThat(clerk.reads()).doesNotContain("Earlier key, still trusted");
    assertThat(clerk.downloads("Download the anchor file"))
        .isEqualTo(Bytes.utf8(admin.get("/v1/publisher").get("anchor").asText()));
  }
}
