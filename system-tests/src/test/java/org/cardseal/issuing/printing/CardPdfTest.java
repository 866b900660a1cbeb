package org.cardseal.issuing.printing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.cardseal.client.Reply;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.picture.TestPhotos;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.types.MemberState;
import org.junit.jupiter.api.Test;

/** One card's PDF, in the standard design. */
class CardPdfTest extends AtThePrintDesk {
  @Test
  void disabilityCardShowsItsHolderAndHasItsCodeAtTheLegalSizeAndPlace() throws IOException {
    desk.confirm();
    JsonNode card = desk.issue(desk.whole("disability", "D-1").put("expires", "2031-05-09"));
    List<Printed> pages = Printed.pages(desk.file(card, "card.pdf").orThrow().body());

    assertThat(pages).hasSize(2);
    assertThat(pages.get(0).text())
        .contains("European Disability Card", "Európai fogyatékossági igazolvány", "HU")
        .contains("Family name / Családi név", "Példa", "Minta", "D-1")
        .contains("1980. 04. 03.", "2026. 02. 01.", "2031. 05. 09.")
        .endsWith("A\n");
    TestPhotos.assertUpright(pages.get(0).photo(), TestPhotos.PALE);
    Printed back = pages.get(1);
    assertThat(back.text())
        .contains("Specimen Authority", "cards.example.org", "right to assistance");
    assertThat(back.width()).isCloseTo(85.6, within(0.01));
    assertThat(back.height()).isCloseTo(53.98, within(0.01));
    Box code = back.symbol(TestAuthority.code(card));
    assertThat(code.width()).isCloseTo(26.25, within(0.15));
    assertThat(code.height()).isCloseTo(26.25, within(0.15));
    assertThat(back.width() - code.right()).isCloseTo(5.5, within(0.15));
    assertThat(back.height() - code.bottom()).isCloseTo(5.5, within(0.15));
  }

  @Test
  void parkingCardHasItsCodeOnTheFrontAndItsHolderOnlyOnTheBack() throws IOException {
    JsonNode card = desk.issue(desk.whole("parking", "P-1"));
    List<Printed> pages = Printed.pages(desk.file(card, "card.pdf").orThrow().body());

    Printed front = pages.get(0);
    Box code = front.symbol(TestAuthority.code(card));
    assertThat(front.width()).isCloseTo(148, within(0.01));
    assertThat(code.width()).isCloseTo(37, within(0.15));
    assertThat(code.x() + code.width() / 2 - front.width() / 2).isCloseTo(10, within(0.15));
    assertThat(front.height() - code.bottom()).isCloseTo(5.5, within(0.15));
    assertThat(front.text())
        .contains("P-1", "SPEC-001")
        .doesNotContain("Példa", "Minta", "1980", "CASE");
    assertThat(front.photos()).isEmpty();
    assertThat(pages.get(1).text()).contains("Példa", "Minta", "1980. 04. 03.");
    assertThat(pages.get(1).photos()).hasSize(1);
  }

  @Test
  void cardWithoutDetailsHasNoLetterAAndIsDatedByItsSealing() throws IOException {
    List<Printed> pages = desk.faces(authority.card("BARE"));

    String today = MemberState.HU.date(LocalDate.now(authority.clock).toString());
    assertThat(pages.get(0).text()).contains(today).doesNotEndWith("A\n");
    assertThat(pages.get(1).text()).doesNotContain("assistance");
  }

  @Test
  void namesArePrintedLetterForLetter() throws IOException {
    for (String name :
        List.of(
            "Őrsi-Șerban Łącka Ġħ",
            "Δείγμα Ϊΐώ",
            "Образец Щъркелѝ",
            "ნიმუში",
            "Նմուշ",
            "مثال",
            "דוגמה")) {
      ObjectNode card = authority.card(name.substring(0, 4)).put("familyName", name);

      assertThat(desk.check(card).get("warnings")).isEmpty();
      assertThat(desk.faces(card).get(0).text()).contains(name);
    }
  }

  @Test
  void longNameIsWrappedAndNeverCut() throws IOException {
    String name = "Példa-Minta ".repeat(8).strip();

    assertThat(desk.faces(authority.card("LONG").put("familyName", name)).get(0).solidText())
        .contains(name.replace(" ", ""));
  }

  @Test
  void whatCannotBePrintedIsSaidInTheCheckAndAgainAtIssue() throws IOException {
    ObjectNode card =
        authority.card("X").put("familyName", "見本").put("givenName", "Minta ".repeat(30));

    JsonNode checked = desk.check(card);
    assertThat(checked.get("status").asInt()).isEqualTo(201);
    assertThat(checked.get("printable").asBoolean()).isFalse();
    assertThat(checked.at("/warnings/0").asText()).startsWith("familyName: ").contains("U+898B");
    assertThat(checked.at("/warnings/1").asText()).startsWith("givenName: ").contains("too long");
    JsonNode issued = desk.issue(card);
    assertThat(issued.get("warnings")).isEqualTo(checked.get("warnings"));
    Reply pdf = desk.file(issued, "card.pdf");
    assertThat(pdf.status()).isEqualTo(409);
    assertThat(pdf.problem()).contains("U+898B");
  }

  @Test
  void detailWithoutAPlaceIsSaidToo() throws IOException {
    JsonNode checked = desk.check(desk.whole("disability", "D-1").put("plate", "SPEC-001"));

    assertThat(checked.get("printable").asBoolean()).isTrue();
    assertThat(checked.get("warnings")).singleElement().asString().contains("not printed: plate.");
  }

  @Test
  void previewShowsEachFaceAndIssuesNothing() throws IOException {
    JsonNode preview =
        authority.api.post("/v1/cards/preview", desk.whole("parking", "PREVIEW")).orThrow().json();

    assertThat(preview.findValuesAsText("name")).containsExactly("front", "back");
    assertThat(authority.api.get("/v1/cards?type=parking&serial=PREVIEW").status()).isEqualTo(404);
  }
}
