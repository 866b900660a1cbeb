package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Route;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.DemoChain;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.fixture.Admin;
import org.cardseal.platform.json.Json;
import org.junit.jupiter.api.Test;

class OtherAuthoritiesIT extends AmongAuthorities {
  private static final String LIST = "Other authorities";
  private static final String IMPORT = "Import an authority";
  private static final String FILE = "Its notification or certificate";
  private static final String COMPARE = "Compare the fingerprints";
  private static final String REMOVE = "Remove this authority?";

  @Test
  void authorityIsImportedPulledAndRemovedThoughRepliesAreLost() throws Exception {
    Bytes card = abroad.issue(abroad.card("SK1"));
    publishAbroad();
    ObjectNode notification = notificationAbroad();
    assertThat(opens("#authorities", LIST).reads()).contains("No authority");

    clerk.follows(IMPORT).picks(FILE, "theirs.json", Bytes.utf8(Json.text(notification)));
    clerk.presses("Continue").sees(COMPARE).presses("Accept its cards").inspects("import-compare");
    assertThat(clerk.reads())
        .contains(ABROAD, "Slovakia", "Compare the fingerprints first")
        .contains(grouped(notification.findValue("sha256").asText()));
    assertThat(home.verify(card).status()).isEqualTo(Status.UNKNOWN_SIGNER);

    clerk.losesOneReply("**/v1/authorities").ticks("has confirmed").presses("Accept its cards");
    assertThat(clerk.sees(ABROAD).inspects("other-authority").reads())
        .contains("Added: " + ABROAD, "Up to date");
    assertThat(home.verify(card).status()).isEqualTo(Status.VALID);

    abroad.revoke("disability", "SK1").orThrow();
    abroad.pass(Duration.ofMinutes(1));
    publishAbroad();
    assertThat(clerk.presses("Fetch the revocations now").reads()).contains("are up to date");
    assertThat(home.verify(card).status()).isEqualTo(Status.REVOKED);

    clerk.presses("Remove this authority").sees(REMOVE).inspects("remove-authority");
    assertThat(clerk.reads())
        .contains("Cannot tell")
        .containsPattern("Seals\\s+1\\s+Revocations held here\\s+1");
    clerk.losesOneReply("**/v1/authorities/*").presses("Yes, remove");
    assertThat(clerk.sees(LIST).reads()).contains("Removed: " + ABROAD, "No authority");
    assertThat(home.verify(card).status()).isEqualTo(Status.UNKNOWN_SIGNER);
    assertThat(new Admin(home).actions())
        .containsOnlyOnce("authority.imported", "authority.removed");
  }

  @Test
  void certificateIsImportedWithTypedDetailsAndAWrongFileIsRefusedAtItsField() throws Exception {
    publishAbroad();
    ObjectNode notification = notificationAbroad();
    opens("#import-authority", IMPORT).picks(FILE, "letter.pdf", Bytes.utf8("%PDF-1.7"));
    assertThat(clerk.reads()).contains("This is not a notification or a certificate");
    byte[] wrong = Json.text(notification.deepCopy().put("email", "nobody")).getBytes(UTF_16);
    clerk.picks(FILE, "theirs.json", Bytes.of(wrong)).presses("Continue");
    assertThat(clerk.reads()).contains("The file’s entry “email” is wrong.");

    byte[] der = Base64.getDecoder().decode(notification.findValue("certificate").asText());
    clerk.picks(FILE, "seal.cer", Bytes.of(der)).types("Name of the authority", ABROAD);
    clerk.types("Registration number", "A-1").types("E-mail address", "abroad@example.org");
    clerk.types("Web address of the revocations", notification.get("statusUrl").asText());
    clerk.unfolds("More options").presses("Continue").inspects("import-certificate");
    assertThat(clerk.control("Telephone").getAttribute("aria-invalid")).isEqualTo("true");
    clerk.types("Telephone", "+000 0001").presses("Continue").sees(COMPARE);
    clerk.ticks("has confirmed").presses("Accept its cards").sees(ABROAD);

    assertThat(home.verify(abroad.issue(abroad.card("SK1"))).status()).isEqualTo(Status.VALID);
  }

  @Test
  void secondImportSaysWhatItDropsAndAColleaguesRemovalIsSaid() throws Exception {
    trust(town("Specimen Town", 1));
    opens("#import-authority", IMPORT);
    clerk.picks(FILE, "theirs.json", Bytes.utf8(Json.text(town("Specimen Town", 1))));
    assertThat(clerk.presses("Continue").sees(COMPARE).reads())
        .contains("This replaces what you have for: Specimen Town", "1 earlier seal is not in");
    clerk.ticks("has confirmed").presses("Accept its cards").sees("Specimen Town");
    assertThat(clerk.reads()).contains("Out of date", "The last fetch failed.");

    clerk.presses("Remove this authority").sees(REMOVE);
    String id = new Admin(home).get("/v1/authorities").at("/authorities/0/id").asText();
    new Admin(home).send("DELETE", "/v1/authorities/" + id, Map.of()).orThrow();

    assertThat(clerk.presses("Yes, remove").sees(LIST).reads()).contains("no longer in the list");
    opens("#contact", "Your authority’s contact");
    assertThat(opens("#other-authority/" + id, LIST).reads()).contains("no longer in the list");
  }

  @Test
  void secondImportSaysThatItShortensAnExtensionAndChangesTheTypes() throws Exception {
    Bytes file = Bytes.utf8(Json.text(notificationAbroad()));
    int year = LocalDate.now(home.clock).getYear() + 20;
    opens("#import-authority", IMPORT).picks(FILE, "theirs.json", file).unfolds("More options");
    clerk.control("Parking card").uncheck();
    clerk.types("at least until", year + "-03-31").presses("Continue").sees(COMPARE);
    clerk.ticks("has confirmed").presses("Accept its cards").sees(ABROAD);

    opens("#import-authority", IMPORT).picks(FILE, "theirs.json", file);
    clerk.control("Disability card").uncheck();
    assertThat(clerk.presses("Continue").sees(COMPARE).reads())
        .contains("until 31 March " + year + ", and this import shortens that")
        .contains("no longer be accepted: Disability card", "accepted too: Parking card");

    clerk.goesBack().sees(IMPORT).types("at least until", year + "-03-31").presses("Continue");
    assertThat(clerk.sees(COMPARE).reads()).doesNotContain("shortens");
  }

  @Test
  void renamedAuthorityIsImportedOnceItsOtherNameIsConfirmedAndUntilTheDayGiven() throws Exception {
    Bytes renamed = Bytes.utf8(Json.text(notificationAbroad().put("name", "Specimen Renamed")));
    opens("#import-authority", IMPORT).picks(FILE, "theirs.json", renamed);
    assertThat(clerk.presses("Continue").reads()).contains("The name in the certificate is");
    int year = LocalDate.now(home.clock).getYear() + 16;

    clerk.ticks("under another name").types("at least until", year + "-03-31").presses("Continue");

    assertThat(clerk.sees(COMPARE).reads()).contains("Specimen Renamed", "31 March " + year);
  }

  @Test
  void auditorPagesThroughManyInTheOrderOfNamesAndFindsOneWithoutItsAccents() throws Exception {
    for (int n = 10; n < 61; n++) {
      trust(town("Specimen Town " + n, n));
    }
    trust(notificationAbroad());
    auditorTakesOver();
    // So that the server's pages are short, as they are with thousands.
    clerk.page.route(
        "**/v1/authorities/summaries",
        route ->
            route.resume(new Route.ResumeOptions().setUrl(route.request().url() + "?limit=20")));

    assertThat(opens("#authorities", LIST).reads())
        .contains("52 authorities", "Town 10", "Town 59")
        .doesNotContain("Town 60", IMPORT);
    assertThat(clerk.presses("Next page").inspects("authorities").reads())
        .containsSubsequence("Town 60", "Out of date", "Imported", ABROAD)
        .doesNotContain("Town 59");
    assertThat(clerk.types("Name of the authority", "zilina").presses("Search").reads())
        .contains("1 authority")
        .doesNotContain("Town");
    assertThat(clerk.follows(ABROAD).sees(ABROAD).reads())
        .contains("abroad@example.org")
        .doesNotContain("Remove", "Fetch");
  }

  private ObjectNode notificationAbroad() throws IOException {
    return (ObjectNode) new Admin(abroad).get("/v1/notification");
  }

  private void publishAbroad() {
    abroad.publish();
    abroad.services.ownList().publish();
  }

  private void trust(JsonNode notification) throws IOException {
    List<String> fingerprints = notification.findValuesAsText("sha256");
    Map<String, Object> request =
        Map.of(
            "notification",
            notification,
            "types",
            List.of("parking"),
            "fingerprints",
            fingerprints);
    home.api.post("/v1/authorities", request).orThrow();
  }

  /** A notification with a new seal, at whose status address there is nothing. */
  private ObjectNode town(String name, int number) throws GeneralSecurityException {
    Authority town = Authority.of(name, "SK", "T-" + number);
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(256);
    Bytes key = Bytes.of(generator.generateKeyPair().getPublic().getEncoded());
    Bytes seal =
        new DemoChain(home.backend.time(), home.backend.random()).certify(town, key).get(0);
    ObjectNode notification =
        Json.tree(town)
            .put("email", "cards@example.org")
            .put("telephone", "000")
            .put("statusUrl", abroad.url() + "status/nothing");
    notification
        .withArray("certificates")
        .add(Json.tree(Map.of("sha256", JvmCrypto.digest(seal).hex(), "certificate", seal)));
    return notification;
  }
}
