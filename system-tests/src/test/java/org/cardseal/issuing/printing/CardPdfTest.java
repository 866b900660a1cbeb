package org.cardseal.issuing.printing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cardseal.client.Reply;
import org.cardseal.documents.pdf.Box;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CardPdfTest {
  @TempDir static Path scratch;
  @AutoClose private static TestAuthority authority;

  @BeforeAll
  static void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void disabilityCardHasItsCodeAtTheLegalSizeOnTheBackAtTheBottomRight() throws IOException {
    JsonNode card = issue(authority.card("D-1"));
    List<Printed> pages = Printed.pages(pdf(card).orThrow().body());

    assertThat(pages).hasSize(2);
    Printed back = pages.get(1);
    assertThat(back.width()).isCloseTo(85.6, within(0.01));
    assertThat(back.height()).isCloseTo(53.98, within(0.01));
    Box code = back.symbol(TestAuthority.code(card));
    assertThat(code.width()).isCloseTo(26.25, within(0.1));
    assertThat(code.height()).isCloseTo(26.25, within(0.1));
    assertThat(back.width() - code.x() - code.width()).isCloseTo(5.5, within(0.1));
    assertThat(back.height() - code.y() - code.height()).isCloseTo(5.5, within(0.1));
    assertThat(pages.get(0).text()).contains("Példa", "Minta", "D-1", "not the official");
  }

  @Test
  void parkingCardHasItsCodeALittleRightOfCentreAboveTheBottomEdge() throws IOException {
    JsonNode card = issue(authority.card("P-1").put("type", "parking"));
    Printed front = Printed.pages(pdf(card).orThrow().body()).get(0);

    Box code = front.symbol(TestAuthority.code(card));
    assertThat(front.width()).isCloseTo(148, within(0.01));
    assertThat(code.width()).isCloseTo(37, within(0.1));
    assertThat(code.x() + code.width() / 2 - front.width() / 2).isCloseTo(10, within(0.1));
    assertThat(front.height() - code.y() - code.height()).isCloseTo(5.5, within(0.1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Őrsi-Șerban Łącka Ġħ", "Δείγμα Ϊΐώ", "Образец Щъркелѝ"})
  void namesArePrintedLetterForLetter(String name) throws IOException {
    JsonNode card = issue(authority.card(name.substring(0, 4)).put("familyName", name));

    assertThat(Printed.pages(pdf(card).orThrow().body()).get(0).text()).contains(name);
  }

  @Test
  void longNameIsWrappedAndNeverCut() throws IOException {
    String name = "Példa-Minta ".repeat(12).strip();
    JsonNode card = issue(authority.card("LONG").put("familyName", name));

    String text = Printed.pages(pdf(card).orThrow().body()).get(0).text();
    assertThat(text.replaceAll("\\s", "")).contains(name.replace(" ", ""));
  }

  @ParameterizedTest
  @CsvSource({"見本, U+898B", "דוגמה, right to left"})
  void nameThatCannotBePrintedIsRefusedWithTheCause(String name, String cause) throws IOException {
    Reply reply = pdf(issue(authority.card(cause).put("familyName", name)));

    assertThat(reply.status()).isEqualTo(409);
    assertThat(reply.problem()).contains(cause);
  }

  @Test
  void previewShowsEachFaceAndIssuesNothing() throws IOException {
    JsonNode preview =
        authority.api.post("/v1/cards/preview", authority.card("PREVIEW")).orThrow().json();

    assertThat(preview.findValuesAsText("name")).containsExactly("front", "back");
    assertThat(authority.api.get("/v1/cards?type=disability&serial=PREVIEW").status())
        .isEqualTo(404);
  }

  private static JsonNode issue(ObjectNode request) throws IOException {
    return authority.api.post("/v1/cards", request).orThrow().json();
  }

  private static Reply pdf(JsonNode card) throws IOException {
    return authority.api.get("/v1/cards/" + card.get("id").asText() + "/card.pdf");
  }
}
