package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The clerk says which column a header is, once. */
class ColumnsIT extends AtTheConsole {
  private static final String COLUMNS = "Say what each column holds";
  private static final String REVIEW = "Check what was understood";
  private static final String REMEMBERED = "This choice is remembered in this browser.";

  @Test
  void unknownHeadersAreChosenOnceAndCanBeChangedLater() {
    String expires = authority.card("").get("expires").asText();
    String file = "Kód;Utónév;Név;Lejárat;Akta\nK-1;Minta;Példa;" + expires + ";A/7\n";

    assertThat(uploads(file).sees(COLUMNS).reads()).contains("For example: K-1");
    clerk.inspects("columns").chooses("Akta", "givenName");
    assertThat(clerk.presses("Continue").reads())
        .contains("are needed: Serial number and Family name.", "Two columns give this.");
    clerk.inspects("columns-refused").chooses("Akta", "Not used").chooses("Kód", "serial");
    clerk.page.locator("#column-2").selectOption("familyName");
    clerk.presses("Continue").sees(REVIEW).presses("Issue 1 card").sees("1 card issued");

    clerk.page.reload();
    assertThat(uploads(file.replace("K-1", "K-2")).sees(REVIEW).reads())
        .contains("Serial number: from the column “Kód”. " + REMEMBERED, "not used: Akta.");
    clerk.presses("Change the columns").sees(COLUMNS).chooses("Akta", "reference");
    assertThat(clerk.presses("Continue").sees(REVIEW).inspects("review-remembered").reads())
        .contains("Your reference: from the column “Akta”. " + REMEMBERED, "A/7");
    assertThat(clerk.page.evaluate("localStorage.getItem('cardseal-v1-columns')"))
        .isEqualTo(
            "{\"issue/disability\":[[\"kód\",\"serial\"],[\"név\",\"familyName\"],[\"akta\",\"reference\"]]}");
  }

  @Test
  void headerWithDigitsKeepsNoOtherChoiceFromBeingRemembered() {
    String expires = authority.card("").get("expires").asText();
    uploads("Kód;Utónév;Családnév;Vége 2030\nK-1;Minta;Példa;" + expires).sees(COLUMNS);
    clerk.chooses("Kód", "serial").chooses("Vége", "expires").presses("Continue").sees(REVIEW);

    assertThat(clerk.page.evaluate("localStorage.getItem('cardseal-v1-columns')"))
        .isEqualTo("{\"issue/disability\":[[\"kód\",\"serial\"]]}");
  }

  @Test
  void nameInDoubtIsAskedAboutThoughAParkingCardNeedsNone() {
    String expires = authority.card("").get("expires").asText();
    clerk.follows("from a spreadsheet").ticks("Parking card");
    clerk.picks(
        "Your spreadsheet", ("serial;Nome;expires\nP-1;Exemplo;" + expires).getBytes(UTF_8));

    assertThat(clerk.presses("Check the spreadsheet").sees(COLUMNS).reads())
        .contains("“Nome” could hold the given name, the family name or both.");
    assertThat(clerk.presses("Continue").sees(REVIEW).reads())
        .contains("not used: Nome. " + REMEMBERED);
  }

  @Test
  void listToRevokeHasItsColumnChosenAndItsReasonsReadInAnotherLanguage() throws IOException {
    authority.issue(authority.card("K-1"));
    clerk.follows("Revoke cards from a file").ticks("It was lost");
    clerk.picks("Your spreadsheet", "Kód;Indok\nK-1;elhunyt\nK-2;talán\n".getBytes(UTF_8));

    clerk.presses("Check the file").sees(COLUMNS).chooses("Kód", "serial").presses("Continue");

    assertThat(clerk.sees("Check the cards to revoke").inspects("revocations-chosen").reads())
        .contains("The holder has died", REMEMBERED, "“talán” is none of these: It was lost");
    clerk.ticks("Leave out the rows").presses("Yes, revoke 1 card").sees("1 card revoked");
    assertThat(clerk.downloadsLines("list of rows")).contains("2,Disability card,K-1,,Revoked,");
  }

  private Clerk uploads(String table) {
    clerk.follows("All tasks").follows("from a spreadsheet");
    return clerk.picks("Your spreadsheet", table.getBytes(UTF_8)).presses("Check the spreadsheet");
  }
}
