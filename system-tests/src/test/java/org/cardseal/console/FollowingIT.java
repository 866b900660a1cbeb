package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.Test;

class FollowingIT extends AmongAuthorities {
  private static final String FOLLOW = "Follow a source";
  private static final String COMPARE = "Compare the fingerprints";
  private static final String REMOVE = "Remove this source?";

  @Test
  void sourceIsFollowedWithItsTownAndRemovedThoughRepliesAreLost() throws Exception {
    try (TestAuthority town = founded("Specimen Town", "SK", "T-1")) {
      Bytes card = town.issue(town.card("SK1"));
      follow(abroad, town);
      opens("#sources", "Sources").follows(FOLLOW).types("Web address", abroad.url());
      clerk.picks("Its anchor file", "anchor.pem", anchorOf(town)).ticks("and all that it accepts");
      clerk.unfolds("More options").ticks("Slovakia").presses("Continue").inspects("follow");
      assertThat(clerk.control("Web address").getAttribute("aria-invalid"))
          .as("another authority's anchor")
          .isEqualTo("true");

      clerk.picks("Its anchor file", "anchor.pem", anchorOf(abroad)).presses("Continue");
      String shown = clerk.sees(COMPARE).inspects("follow-compare").reads();
      assertThat(clerk.presses("Follow this source").reads()).contains("fingerprints first");
      assertThat(new Admin(home).get("/v1/sources").get("sources")).isEmpty();
      clerk.losesOneReply("**/v1/sources").ticks("has confirmed").presses("Follow this source");

      assertThat(clerk.sees(ABROAD).inspects("source").reads())
          .containsPattern("Only from these countries\\s+Slovakia")
          .containsPattern("Authorities that it brings\\s+2");
      assertThat(shown)
          .contains(
              grouped(new Admin(home).get("/v1/sources").at("/sources/0/anchors/0").asText()));
      assertThat(home.verify(card).status()).isEqualTo(Status.VALID);
      assertThat(opens("#authorities", "Other authorities").reads())
          .containsSubsequence("2 authorities", "Specimen Town", "Up to date", "Source: " + ABROAD);

      town.revoke("disability", "SK1").orThrow();
      town.publish();
      abroad.services.federation().pullAll();
      abroad.publish();
      clerk.follows("Sources").sees("Sources").inspects("sources").follows(ABROAD);
      assertThat(clerk.presses("Fetch the revocations now").reads()).contains("are up to date");
      assertThat(home.verify(card).status()).isEqualTo(Status.REVOKED);

      clerk.presses("Remove this source").sees(REMOVE).inspects("remove-source");
      assertThat(clerk.reads()).contains("2 authorities go with it.");
      clerk.losesOneReply("**/v1/sources/*").presses("Yes, remove");
      assertThat(clerk.sees("Sources").reads()).contains("Removed: " + ABROAD);
      assertThat(home.verify(card).status()).isEqualTo(Status.UNKNOWN_SIGNER);
    }
  }

  @Test
  void followingAgainChangesTheTermsAndAColleaguesRemovalIsSaid() throws Exception {
    String id = follow(home, abroad);
    opens("#add-source", FOLLOW).types("Web address", abroad.url()).ticks("Only its own");
    clerk.picks("Its anchor file", "anchor.pem", anchorOf(abroad)).presses("Continue");
    assertThat(clerk.sees(COMPARE).reads()).contains("This replaces what you have for: " + ABROAD);
    clerk.ticks("has confirmed").presses("Follow this source").sees(ABROAD);
    assertThat(new Admin(home).get("/v1/sources/" + id).get("ownOnly").asBoolean()).isTrue();

    new Admin(home).send("DELETE", "/v1/sources/" + id, Map.of()).orThrow();

    assertThat(clerk.presses("Fetch the revocations now").sees("Sources").reads())
        .contains("no longer in the list", "No authority");
  }

  @Test
  void choicesAreKeptWhenOneIsChangedAndAnEmptyFormSaysWhatItLoses() throws Exception {
    abroad.publish();
    Map<String, Object> request =
        Map.of(
            "url", abroad.url(),
            "anchor", anchorOf(abroad),
            "types", List.of("parking", "vehicle-ca"),
            "countries", List.of("CH", "SK"));
    String id = home.api.post("/v1/sources", request).orThrow().json().get("id").asText();

    opens("#add-source", FOLLOW).types("Web address", abroad.url()).ticks("Only its own");
    clerk.picks("Its anchor file", "anchor.pem", anchorOf(abroad)).presses("Continue");
    assertThat(clerk.sees(COMPARE).reads())
        .contains("no longer be accepted: Vehicle", "Until now: Switzerland and Slovakia.");

    opens("#source/" + id, ABROAD).follows("Change these choices").ticks("COVID certificate");
    clerk.inspects("follow-again").picks("Its anchor file", "anchor.pem", anchorOf(abroad));
    clerk.presses("Continue").sees(COMPARE).ticks("has confirmed").presses("Follow this source");
    clerk.sees(ABROAD);

    JsonNode source = new Admin(home).get("/v1/sources/" + id);
    assertThat(source.get("types"))
        .map(JsonNode::asText)
        .containsExactlyInAnyOrder("parking", "vehicle-ca", "dcc");
    assertThat(source.get("countries")).map(JsonNode::asText).containsExactlyInAnyOrder("CH", "SK");
  }

  private static Bytes anchorOf(TestAuthority authority) throws IOException {
    return Bytes.of(Files.readAllBytes(authority.anchorFile()));
  }

  private static String follow(TestAuthority follower, TestAuthority source) throws IOException {
    source.publish();
    Map<String, Object> request =
        Map.of("url", source.url(), "anchor", anchorOf(source), "types", List.of("disability"));
    String id = follower.api.post("/v1/sources", request).orThrow().json().get("id").asText();
    follower.services.federation().pullAll();
    follower.publish();
    return id;
  }
}
