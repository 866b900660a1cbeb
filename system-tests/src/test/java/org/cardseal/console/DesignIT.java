package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Admin;
import org.cardseal.issuing.printing.PrintDesk;
import org.cardseal.issuing.printing.Printed;
import org.cardseal.issuing.printing.TestArtwork;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** An admin gives the cards their look, and a clerk lines up the printer. */
@Tag("browser")
class DesignIT extends AtTheConsole {
  @Test
  void adminCorrectsAWordAndConfirmsOneCardAndTheSpecimenMarkGoes() throws IOException {
    authority.issue(authority.card("D-1"));
    assertThat(printAgain().reads()).contains("marked as specimens");

    clerk.follows("All tasks").follows("Design the cards").chooses("Second language", "sk");
    assertThat(clerk.unfolds("Correct the words").reads()).contains("Machine-translated.");
    clerk.types("Family name", "Vezetéknév").inspects("design").presses("see the samples");
    clerk
        .sees("Confirm the design")
        .inspects("confirm")
        .ticks("Disability card: I confirm")
        .presses("Save my answers");
    assertThat(clerk.sees("Design the cards").reads())
        .contains("needs an address", "whom to tell of a loss");

    clerk
        .types("Where to check", "cards.example.org")
        .types("Whom to tell", "0000")
        .presses("see the samples");
    clerk.sees("Confirm the design").ticks("Disability card: I confirm").presses("Save my answers");
    assertThat(clerk.sees("Design the cards").reads())
        .contains("Disability card: confirmed. Parking card: marked as a specimen.");
    clerk.presses("see the samples").sees("Confirm the design");
    assertThat(clerk.control("Disability card: I confirm").isChecked())
        .as("looking undoes nothing")
        .isTrue();

    assertThat(printAgain().reads()).doesNotContain("marked as specimens");
    Printed front = Printed.pages(clerk.downloads("PDF at its true size")).get(0);
    assertThat(front.text()).contains("Family name / Vezetéknév / Priezvisko");
    assertThat(front.solidText()).doesNotContain("SPECIMEN");
  }

  @Test
  void colleaguesChangeIsNotConfirmedUnseen() throws IOException {
    clerk.follows("Design the cards").presses("see the samples").sees("Confirm the design");
    new PrintDesk(authority)
        .design(Map.of("address", "other.example.org", "contact", "0000"))
        .orThrow();

    assertThat(
            clerk
                .ticks("Parking card: I confirm")
                .presses("Save my answers")
                .sees("Design the cards")
                .reads())
        .contains("Someone else has changed the design");
    assertThat(new Admin(authority).get("/v1/design").at("/design/confirmed")).isEmpty();
  }

  @Test
  void artworkIsShownBeforeItIsStoredCanBeFetchedAndIsDeletedOnlyOnAYes() throws IOException {
    Bytes wrong = TestArtwork.disability(new TestArtwork.Field("surname", 5, 5, 40, 8));
    clerk
        .follows("artwork")
        .picks("Disability card, front", "wrong.pdf", wrong)
        .presses("Try this artwork");
    assertThat(clerk.reads()).contains("The field “surname”");

    Bytes starter = clerk.downloads("Download a starter PDF");
    clerk.picks("Disability card, front", "starter.pdf", starter).presses("Try this artwork");
    clerk.sees("Check the sample: Disability card, front").inspects("sample");
    assertThat(stored()).isEqualTo(404);
    assertThat(clerk.presses("Use this artwork").sees("Card artwork").reads())
        .contains("Your artwork is in use");
    assertThat(clerk.downloads("Download the artwork")).isEqualTo(starter);

    clerk.presses("Delete the artwork").presses("No, keep it").sees("Card artwork");
    assertThat(stored()).isEqualTo(200);
    clerk.presses("Delete the artwork").presses("Yes, delete it").sees("Card artwork");
    assertThat(stored()).isEqualTo(404);
  }

  @Test
  void offsetIsRememberedAndMovesTheCardsButNotTheLetters() throws IOException {
    Bytes code = authority.issue(authority.card("D-1"));
    printAgain().unfolds("Line up your printer").types("Backs, mm right", "9");
    assertThat(clerk.presses("alignment page for a card printer").reads()).contains("from -5 to 5");
    clerk.types("Backs, mm right", "-1,5").inspects("offset");
    assertThat(Printed.pages(clerk.downloads("alignment page for A4")).get(1).text())
        .contains("-1.5 mm right");

    clerk.page.reload();
    clerk.sees("Print card D-1 again");
    Printed back = Printed.pages(printAgain().downloads("PDF at its true size")).get(1);

    assertThat(back.symbol(code).right()).isCloseTo(85.6 - 5.5 - 1.5, within(0.15));
    assertThat(Printed.pages(clerk.downloads("the letters")).get(0).text()).contains("Példa Minta");
    assertThat(Printed.pages(clerk.downloads("Braille plate")).get(0).width())
        .isEqualTo(Printed.pages(clerk.downloads("for a print shop")).get(0).width());
  }

  private Clerk printAgain() {
    return clerk
        .finds("D-1")
        .sees("Card D-1")
        .presses("Print it again")
        .sees("Print card D-1 again");
  }

  private int stored() throws IOException {
    return authority.api.get("/v1/artwork/disability/front").status();
  }
}
