package org.cardseal.issuing.printing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Face;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Settings;
import org.cardseal.types.card.CardType;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintRunTest {
  private static final float MM = 72 / 25.4f;
  private static final int YELLOW = 0xffff00;

  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void backOfASheetLiesBehindItsFrontAndHasCropMarks() throws IOException {
    JsonNode card = issue(authority.card("S-1"));

    List<Printed> sheets = pages(print("sheets", card));

    assertThat(sheets)
        .hasSize(2)
        .allSatisfy(sheet -> assertThat(sheet.width()).isCloseTo(210, within(0.01)));
    double top = (297 - 5 * 53.98) / 2;
    Box code = sheets.get(1).symbol(TestAuthority.code(card));
    assertThat(code.width()).isCloseTo(26.25, within(0.1));
    // The first card is at the left of the front, and so at the right of the back.
    assertThat(code.x() + code.width()).isCloseTo(105 + 85.6 - 5.5, within(0.1));
    assertThat(code.y() + code.height()).isCloseTo(top + 53.98 - 5.5, within(0.1));
    assertThat(sheets.get(0).colourAt(105 - 85.6, top - 4)).isLessThan(0xc0c0c0);
    assertThat(sheets.get(0).colourAt(105 - 85.6 + 1, top - 4)).isEqualTo(0xffffff);
  }

  @Test
  void cardThatCannotBePrintedIsNamedAndDoesNotHoldUpTheRun() throws IOException {
    JsonNode foreign = issue(authority.card("S-1").put("familyName", "見本"));
    JsonNode revoked = issue(authority.card("S-2"));
    authority.revoke("disability", "S-2");

    JsonNode run = print("pages", foreign, revoked, issue(authority.card("S-3")));

    assertThat(run.get("leftOut").findValues("id"))
        .containsExactly(foreign.get("id"), revoked.get("id"));
    assertThat(pages(run)).hasSize(2).allMatch(page -> page.text().contains("S-3"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void codeKeepsItsWhiteQuietZoneOverArtwork(String format) throws IOException {
    JsonNode card = issue(authority.card("S-1"));
    store("back", picture(856, 540, format)).orThrow();

    Printed back = pages(print("pages", card)).get(1);

    assertThat(back.colourAt(1, 1) & 0xf0f0f0).isEqualTo(0xf0f000);
    assertThat(back.colourAt(85.6 - 6, 53.98 - 6)).isEqualTo(0xffffff);
    assertThat(back.text()).isBlank();
    authority.api.send("DELETE", "/v1/artwork/disability/back", Bytes.EMPTY).orThrow();
    assertThat(pages(print("pages", card)).get(1).text()).contains("not the official");
  }

  @Test
  void pdfArtworkIsTrimmedAndItsFormFieldPlacesTheName() throws IOException {
    store("front", artworkWithBleedAndAFieldAtTheTop()).orThrow();

    Printed front = pages(print("pages", issue(authority.card("S-1")))).get(0);

    assertThat(front.colourAt(0.5, 53.5)).isEqualTo(YELLOW);
    assertThat(front.colourAt(85.2, 0.4)).isEqualTo(YELLOW);
    assertThat(front.text().lines())
        .containsExactly("Példa", "Minta", "S-1 " + authority.card("").get("expires").asText());
    assertThat(IntStream.range(0, 100).map(i -> front.colourAt(40 + i / 10.0, 4.5))).contains(0);
    assertThat(IntStream.range(0, 100).map(i -> front.colourAt(5 + i / 10.0, 19.5)))
        .containsOnly(YELLOW);
  }

  @Test
  void artworkOfAnotherShapeOrKindIsRefusedWithTheCause() throws IOException {
    assertThat(store("back", picture(500, 500, "png")).problem()).contains("85.6 x 53.98 mm");
    assertThat(store("back", Bytes.utf8("words")).problem()).contains("PDF, PNG or JPEG");
    assertThat(store("side", picture(856, 540, "png")).status()).isEqualTo(404);
  }

  @Test
  void authorityCanSetTheCardsSize() {
    Function<String, Face> front =
        size ->
            CardType.PARKING
                .artworkFaces(new Settings(Map.of("CARDSEAL_PARKING_SIZE", size)))
                .get(0);

    assertThat(front.apply("150x100.5").height()).isEqualTo(100.5);
    assertThatThrownBy(() -> front.apply("A6")).hasMessageContaining("CARDSEAL_PARKING_SIZE");
  }

  private JsonNode issue(ObjectNode request) throws IOException {
    return authority.api.post("/v1/cards", request).orThrow().json();
  }

  private JsonNode print(String layout, JsonNode... cards) throws IOException {
    List<JsonNode> ids = Stream.of(cards).map(card -> card.get("id")).toList();
    Object request = Map.of("type", "disability", "layout", layout, "ids", ids);
    return authority.api.post("/v1/prints", request).orThrow().json();
  }

  private Reply store(String face, Bytes file) throws IOException {
    return authority.api.send(
        "PUT", "/v1/artwork/disability/" + face, Bytes.utf8(Json.text(Map.of("data", file))));
  }

  private static List<Printed> pages(JsonNode run) throws IOException {
    return Printed.pages(Bytes.of(run.get("pdf").binaryValue()));
  }

  private static Bytes picture(int width, int height, String format) throws IOException {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = picture.createGraphics();
    pen.setColor(new Color(YELLOW));
    pen.fillRect(0, 0, width, height);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(picture, format, out);
    return Bytes.of(out.toByteArray());
  }

  private static Bytes artworkWithBleedAndAFieldAtTheTop() throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(91.6f * MM, 59.98f * MM));
      page.setTrimBox(new PDRectangle(3 * MM, 3 * MM, 85.6f * MM, 53.98f * MM));
      document.addPage(page);
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.setNonStrokingColor(new Color(YELLOW));
        out.addRect(3 * MM, 3 * MM, 85.6f * MM, 53.98f * MM);
        out.fill();
      }
      PDAcroForm form = new PDAcroForm(document);
      PDTextField name = new PDTextField(form);
      name.setPartialName("familyName");
      name.getWidgets().get(0).setRectangle(new PDRectangle(43 * MM, 47 * MM, 40 * MM, 8 * MM));
      form.setFields(List.of(name));
      document.getDocumentCatalog().setAcroForm(form);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return Bytes.of(out.toByteArray());
    }
  }
}
