package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditAction;
import org.cardseal.documents.picture.TestPhotos;
import org.cardseal.fixture.Admin;
import org.cardseal.types.dcc.DccAction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What the register's screens do beyond an ordinary year, which {@link YearIT} plays. */
@Tag("browser")
class RegisterIT extends AtTheConsole {
  @Test
  void resultsPageBothWaysAreReadAnewOnBackAndExportAsText() throws IOException {
    issueMany(60);
    authority.issue(authority.card("P-99").put("familyName", "=1+1;@<b>Példa</b>"));

    assertThat(clerk.finds("p").reads()).contains("Page 1: 50 cards").doesNotContain("Previous");
    assertThat(clerk.presses("Next page").reads()).contains("Page 2: 11 cards", "<b>Példa</b>");
    clerk.follows("P-99").sees("Card P-99").page.reload();
    assertThat(clerk.sees("Card P-99").page.url()).matches(".*#card/[0-9a-f]{32}");

    clerk.finds("p").presses("Next page").follows("P-99").sees("Card P-99");
    authority.revoke("disability", "P-99").orThrow();
    assertThat(clerk.goesBack().sees("Cards found").reads()).contains("Page 2", "Revoked");
    assertThat(clerk.presses("Previous page").reads()).contains("Page 1", "P-00");

    assertThat(clerk.downloadsLines("all the results"))
        .hasSize(62)
        .last()
        .asString()
        .startsWith("Disability card,P-99,\"'=1+1;'@<b>Példa</b>\",Minta,");
    assertThat(clerk.goesBack().sees("Find a card").control("Serial number").inputValue())
        .isEqualTo("p");
  }

  @Test
  void lookAlikeSerialIsSuggestedBySearchAndWarnedOfBeforeSealing() throws IOException {
    ObjectNode card = authority.card("HU-100").put("dateOfBirth", "1980-04-13");
    authority.issue(card);
    assertThat(clerk.finds("HU-1OO").sees("No card was found").inspects("near").reads())
        .contains("Did you mean", "HU-100");

    clerk.follows("All tasks").follows("Issue one card").types("Serial number", "HU-1O0");
    clerk
        .types("Given name", "Minta")
        .types("Family name", "PELDA")
        .types("Date of b", "13.04.1980");
    clerk.types("Expiry date", card.get("expires").asText()).presses("Preview the card");

    clerk.sees("Check the card");
    assertThat(clerk.page.locator("#preview-warnings li").allInnerTexts())
        .filteredOn(warning -> warning.contains("HU-100"))
        .hasSize(2);
  }

  @Test
  void replacementStartsFromTheKnownDetailsAndOutlastsALostReply() throws IOException {
    ObjectNode card = authority.card("A-1").put("assistance", true).put("reference", "C/1");
    authority.issue(card.putPOJO("photo", TestPhotos.jpeg(TestPhotos.PALE)));
    clerk.finds("A-1").presses("Replace it").sees("Replace card A-1").types("Serial number", "A-2");
    assertThat(clerk.presses("Preview the card").reads()).contains("Why is it replaced? Choose");
    clerk.inspects("replace").ticks("It was stolen").presses("Preview the card");
    clerk.sees("Check the card").losesRepliesAfter(0, "**/replacements");

    assertThat(clerk.presses("Issue this card").reads())
        .contains("The card may have been issued")
        .doesNotContain("Nothing is issued");
    clerk.page.unrouteAll();
    assertThat(clerk.presses("Issue this card").sees("Card A-2 is issued").reads())
        .doesNotContain("Someone else");

    assertThat(record("A-1").at("/card/reason").asText()).isEqualTo("stolen");
    ObjectNode details = (ObjectNode) record("A-1").get("details");
    assertThat(details.has("photo")).isTrue();
    assertThat(record("A-2").get("details")).isEqualTo(details.put("serial", "A-2"));
    assertThat(clerk.goesBack().sees("Card A-1 is revoked").reads()).contains("has been replaced");
  }

  @Test
  void formWithoutASerialGivesOneCardWhichCanBeReplacedAndLaterPrintedAgain() {
    clerk.follows("Set up the register").types("Pattern (Disability", "D-{NN}");
    clerk.presses("Save the settings").reads();
    previewsWithoutASerial().sees("Check the card").presses("Issue this card");
    clerk.sees("Card D-01 is issued");
    assertThat(previewsWithoutASerial().sees("Card D-01").reads()).contains("issued already");

    clerk.presses("Replace it").ticks("It was lost").presses("Preview the card");
    clerk.presses("Issue this card").sees("Card D-02 is issued");

    authority.pass(Duration.ofDays(31));
    clerk.finds("D-02").presses("from its details").types("Family name", "Példa");
    clerk.presses("Preview the card").presses("Seal this card again");
    clerk.sees("Card D-02 is ready to print again");
  }

  @Test
  void rowsMarkedAsWithdrawnAreIssuedOnlyWhenTheClerkAsks() {
    String expires = authority.card("").get("expires").asText();
    clerk.checksSpreadsheet(
        "serial;givenName;familyName;expires;status\nW-1;Minta;Példa;" + expires + ";withdrawn");
    assertThat(clerk.reads()).doesNotContain("Issue 1 card");

    clerk.presses("Include the rows marked").presses("Issue 1 card").sees("1 card issued");
  }

  @Test
  void brokenRevocationRunSaysHowFarItCameAndCountsOnlyItsOwn() throws IOException {
    issueMany(4);
    clerk.follows("Revoke cards from a file").ticks("was withdrawn");
    clerk.picks(
        "Your spreadsheet", "serial;reason\nP-00;\nP-01;\nP-02;lost\nP-03;\n".getBytes(UTF_8));
    clerk.presses("Check the file").sees("Check the cards to revoke");
    authority.revoke("disability", "P-00").orThrow();
    clerk.losesRepliesAfter(2, "**/v1/revocations");

    assertThat(clerk.presses("Yes, revoke 4 cards").reads())
        .contains("The run stopped: 1 card revoked", "Card P-02 may be revoked too");

    clerk.page.unrouteAll();
    clerk.presses("Yes, revoke 2 cards").sees("3 cards revoked");
    assertThat(record("P-02").at("/card/reason").asText()).isEqualTo("lost");
    assertThat(record("P-03").at("/card/reason").asText()).isEqualTo("withdrawn");
  }

  @Test
  void lostCardCannotBeReplacedOnceItsHolderIsNotedAsDeadByFileOrByHand() throws IOException {
    issueMany(2);
    authority.revoke("disability", "P-00").orThrow();
    authority.revoke("disability", "P-01").orThrow();

    clerk.follows("Revoke cards from a file").ticks("has died");
    clerk.picks("Your spreadsheet", "serial\nP-00\n".getBytes(UTF_8)).presses("Check the file");
    assertThat(clerk.reads()).contains("Card P-00 is revoked already");
    assertThat(clerk.presses("Yes, revoke").reads()).containsPattern("Revoked before\\s+1 card");
    clerk.finds("P-01").presses("Note that the entitlement").ticks("has died");
    clerk.presses("Yes, note").sees("Card P-01 is revoked");

    for (String serial : List.of("P-00", "P-01")) {
      assertThat(clerk.finds(serial).reads())
          .contains("It was lost", "The holder has died")
          .doesNotContain("Replace it", "Renew it", "Note that");
    }
  }

  @Test
  void settingsKeepAColleaguesChangeAndAreSavedDespiteALostReply() throws IOException {
    Admin admin = new Admin(authority);
    clerk.follows("Set up the register").types("Pattern (Disability", "D-{YY}");
    assertThat(clerk.presses("Save the settings").reads()).contains("There is a problem");
    JsonNode revision = admin.get("/v1/register").get("revision");
    Map<String, String> parking = Map.of("parking", "P-{NNN}");
    admin
        .send("PUT", "/v1/register", Map.of("revision", revision, "serialPatterns", parking))
        .orThrow();

    clerk.types("Pattern (Disability", "D-{NNN}").presses("Save the settings");
    assertThat(clerk.reads()).contains("Someone else has changed the settings", "like P-");

    clerk.losesOneReply("**/v1/register");
    assertThat(clerk.presses("Save the settings").reads())
        .contains("are saved", "like D-", "like P-");
  }

  @Test
  void trailIsFilteredByPersonAndCardAndOffersEveryAction() throws IOException {
    Admin admin = new Admin(authority);
    issueMany(55);
    JsonNode desk = admin.token("Specimen desk", "issuer");
    admin.client(desk).post("/v1/cards", authority.card("D-1")).orThrow();

    assertThat(clerk.follows("audit trail").reads())
        .containsSubsequence(
            "Page 1: 50 events", "Next page", "D-1", "Token created", "Specimen desk");
    assertThat(clerk.presses("Next page").reads())
        .contains("Page 2", "Previous page")
        .doesNotContain("D-1");
    assertThat(clerk.chooses("Who", "Specimen desk").presses("Show these").reads())
        .contains("1 event", "D-1");
    assertThat(clerk.chooses("Who", "Anyone").types("Serial", "P-07").presses("Show these").reads())
        .contains("1 event", "P-07");
    List<String> actions =
        Stream.<AuditAction>concat(Stream.of(Action.values()), Stream.of(DccAction.values()))
            .map(AuditAction::label)
            .toList();
    assertThat(clerk.control("What").locator("option:not([value=''])").all())
        .map(option -> option.getAttribute("value"))
        .containsExactlyInAnyOrderElementsOf(actions);
  }

  @Test
  void eachRoleIsOfferedOnlyWhatItMayDo() throws IOException {
    authority.issue(authority.card("A-1"));
    assertThat(cardAsSeenBy("issuer"))
        .contains("Példa", "Print it again", "Renew it", "Export the holder")
        .doesNotContain("Replace it", "Revoke it", "erase");
    assertThat(cardAsSeenBy("revoker"))
        .contains("Példa", "Revoke it")
        .doesNotContain("Print it again", "Renew it", "Replace it", "Export");
    assertThat(cardAsSeenBy("auditor"))
        .contains("Card issued")
        .doesNotContain("Példa", "Revoke it");

    assertThat(clerk.follows("Find another card").reads()).doesNotContain("Family name");
    clerk.page.navigate(authority.url() + "console/#settings");
    assertThat(clerk.sees("What do you want to do?").reads())
        .doesNotContain("Set up", "from a file");
  }

  private Clerk previewsWithoutASerial() {
    clerk.follows("All tasks").follows("Issue one card").types("Family name", "Példa");
    clerk.types("Expiry date", authority.card("").get("expires").asText());
    return clerk.presses("Preview the card");
  }

  private String cardAsSeenBy(String role) throws IOException {
    String token = new Admin(authority).token("Specimen " + role, role).get("token").asText();
    return clerk.presses("Sign out").sees("Sign in").signsIn(token).finds("A-1").reads();
  }

  private void issueMany(int cards) throws IOException {
    List<ObjectNode> all =
        IntStream.range(0, cards).mapToObj(n -> authority.card("P-%02d".formatted(n))).toList();
    authority.api.post("/v1/cards/batch", Map.of("cards", all)).orThrow();
  }

  private JsonNode record(String serial) throws IOException {
    Admin admin = new Admin(authority);
    String id = admin.get("/v1/cards?type=disability&serial=" + serial).get("id").asText();
    return admin.get("/v1/cards/" + id + "/record");
  }
}
