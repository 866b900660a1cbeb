package org.cardseal.issuing.printing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.PDContentStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.graphics.color.PDSeparation;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.pdf.Face;
import org.cardseal.documents.picture.Photograph;
import org.cardseal.documents.picture.TestPhotos;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.ports.Settings;
import org.cardseal.types.card.CardKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Many cards in one PDF, for an office's printer or a print shop. */
class PrintRunTest extends AtThePrintDesk {
  private static final float MM = 72 / 25.4f;

  /** Of the first disability card on an A4 sheet. */
  private static final double TOP = (297 - 5 * 53.98) / 2;

  @Test
  void backOfASheetLiesBehindItsFrontAndHasCropMarks() throws IOException {
    JsonNode card = desk.issue(authority.card("S-1"));
    List<Printed> sheets = pages(PrintDesk.run("sheets", card));

    assertThat(sheets)
        .hasSize(2)
        .allSatisfy(sheet -> assertThat(sheet.width()).isCloseTo(210, within(0.01)));
    Box code = sheets.get(1).symbol(TestAuthority.code(card));
    assertThat(code.width()).isCloseTo(26.25, within(0.15));
    // The first card is at the left of the front, and so at the right of the back.
    assertThat(code.right()).isCloseTo(105 + 85.6 - 5.5, within(0.15));
    assertThat(code.bottom()).isCloseTo(TOP + 53.98 - 5.5, within(0.15));
    assertThat(sheets.get(0).colourAt(105 - 85.6, TOP - 4)).isLessThan(0xc0c0c0);
    assertThat(sheets.get(0).colourAt(105 - 85.6 + 1, TOP - 4)).isEqualTo(0xffffff);
    assertThat(sheets.get(0).colourAt(106, TOP + 1))
        .as("no bleed onto the next")
        .isEqualTo(0xffffff);
  }

  @Test
  void offsetMovesFrontsAndBacksApartAndTheAlignmentPageWithThem() throws IOException {
    JsonNode card = desk.issue(desk.whole("disability", "S-1"));
    Map<String, Double> offset = Map.of("x", 1.0, "y", -2.0, "backX", -1.5, "backY", 0.5);
    List<Printed> moved = pages(PrintDesk.run("sheets", card).putPOJO("offset", offset));

    Box photo = pages(PrintDesk.run("sheets", card)).get(0).photos().get(0);
    assertThat(moved.get(0).photos().get(0).x() - photo.x()).isCloseTo(1, within(0.01));
    assertThat(moved.get(0).photos().get(0).y() - photo.y()).isCloseTo(-2, within(0.01));
    Box code = moved.get(1).symbol(TestAuthority.code(card));
    assertThat(code.right()).isCloseTo(105 + 85.6 - 5.5 - 1.5, within(0.15));
    assertThat(code.bottom()).isCloseTo(TOP + 53.98 - 5.5 + 0.5, within(0.15));

    Object request = Map.of("type", "disability", "offset", offset);
    List<Printed> test =
        Printed.pages(
            PrintDesk.pdf(authority.api.post("/v1/prints/alignment", request).orThrow().json()));
    test.get(1).save(Path.of("target/screenshots/alignment.png"));
    assertThat(test.get(0).colourAt(5 + 1, 30)).as("the frame").isLessThan(0x808080);
    assertThat(test.get(1).colourAt(5 - 1.5, 30)).isLessThan(0x808080);
    assertThat(
            authority
                .api
                .post("/v1/prints", PrintDesk.run("pages", card).putPOJO("offset", Map.of("x", 6)))
                .problem())
        .contains("offset.x", "from -5 to 5");
  }

  @Test
  void cardThatCannotBePrintedIsNamedAndDoesNotHoldUpTheRun() throws IOException {
    JsonNode foreign = desk.issue(authority.card("S-1").put("familyName", "見本"));
    JsonNode revoked = desk.issue(authority.card("S-2"));
    authority.revoke("disability", "S-2");

    JsonNode run =
        desk.print(PrintDesk.run("pages", foreign, revoked, desk.issue(authority.card("S-3"))));

    assertThat(run.get("leftOut").findValues("id"))
        .containsExactly(foreign.get("id"), revoked.get("id"));
    assertThat(Printed.pages(PrintDesk.pdf(run)))
        .hasSize(2)
        .allMatch(page -> page.text().contains("S-3"));
  }

  @Test
  void largestPhotographsStayWithinALambdasReplyAndFillWholeSheets() throws IOException {
    List<JsonNode> cards = new ArrayList<>();
    for (int from = 0; from < 100; from += 20) {
      List<ObjectNode> some =
          IntStream.range(from, from + 20)
              .parallel()
              .mapToObj(
                  n ->
                      authority
                          .card("N-" + n)
                          .putPOJO("photo", Photograph.open(TestPhotos.noise(n)).portrait().jpeg()))
              .toList();
      cards.addAll(authority.api.post("/v1/cards/batch", some).orThrow().json().findValues("card"));
    }

    JsonNode run = desk.print(PrintDesk.run("sheets", cards.toArray(JsonNode[]::new)));

    assertThat(run.toString().length()).isBetween(3_000_000, 6_000_000);
    int printed = cards.size() - run.get("leftOut").size();
    assertThat(printed).isIn(60, 70, 80, 90);
    assertThat(run.get("leftOut").findValuesAsText("code")).containsOnly(Printer.RUN_FULL);
    assertThat(run.at("/leftOut/0/id")).isEqualTo(cards.get(printed).get("id"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"disability", "parking"})
  void pressPdfBleedsPastItsTrimBoxAndHasOnlyFourInks(String type) throws IOException {
    JsonNode card = desk.issue(desk.whole(type, "S-1"));
    Bytes pdf = PrintDesk.pdf(desk.print(PrintDesk.run("press", card)));

    try (PDDocument document = Loader.loadPDF(pdf.toArray())) {
      List<String> colours = new ArrayList<>();
      for (PDPage page : document.getPages()) {
        assertThat(page.getTrimBox().getWidth() / MM)
            .isCloseTo(type.equals("parking") ? 148 : 85.6f, within(0.01f));
        assertThat((page.getTrimBox().getLowerLeftX() - page.getBleedBox().getLowerLeftX()) / MM)
            .isCloseTo(3, within(0.01f));
        addColours(page, colours);
      }
      assertThat(colours)
          .contains("1 0.9 0.1 0", "0 0.07 1 0", "0 0 0 1")
          .allMatch(it -> it.split(" ", -1).length == 4);
    }
    Printed front = Printed.pages(pdf).get(0);
    front.save(Path.of("target/screenshots/press-" + type + ".png"));
    assertThat(front.colourAt(5.3, 5.3)).as("the bleed's corner").isNotEqualTo(0xffffff);
    assertThat(front.colourAt(4.7, 4.7)).isEqualTo(0xffffff);
  }

  @ParameterizedTest
  @CsvSource({"disability, 85.6, 22.23", "parking, 148, 63.5"})
  void brailleIsAPlateOfItsOwnThatStaysClearOfTheCode(String type, float width, double codeTop)
      throws IOException {
    Bytes pdf =
        PrintDesk.pdf(
            authority.api.post("/v1/prints/braille", Map.of("type", type)).orThrow().json());

    try (PDDocument document = Loader.loadPDF(pdf.toArray())) {
      PDResources resources = document.getPage(0).getResources();
      assertThat(document.getPage(0).getTrimBox().getWidth() / MM).isCloseTo(width, within(0.01f));
      assertThat(resources.getColorSpaceNames())
          .singleElement()
          .satisfies(
              name ->
                  assertThat(((PDSeparation) resources.getColorSpace(name)).getColorantName())
                      .isEqualTo("Braille"));
    }
    Printed plate = Printed.pages(pdf).get(0);
    StringBuilder cells = new StringBuilder();
    for (int cell = 0; cell < 5; cell++) {
      int dots = 0;
      for (int dot = 0; dot < 6; dot++) {
        double x = 12.75 + 6 * cell + (dot < 3 ? 0 : 2.5);
        dots |= plate.colourAt(x, 12.75 + 2.5 * (dot % 3)) == 0xffffff ? 0 : 1 << dot;
      }
      cells.append((char) (0x2800 + dots));
    }
    assertThat(cells).hasToString(type.equals("parking") ? "⠑⠥⠀⠏⠁" : "⠑⠥⠀⠙⠊");
    for (double y = 8 + codeTop; y < plate.height() - 9; y += 0.5) {
      for (double x = 9; x < width; x += 0.5) {
        assertThat(plate.colourAt(x, y)).isEqualTo(0xffffff);
      }
    }
  }

  @Test
  void authorityCanSetTheCardsSize() {
    Function<String, Face> front =
        size -> CardKind.PARKING.blank(new Settings(Map.of("CARDSEAL_PARKING_SIZE", size))).get(0);

    assertThat(front.apply("150x100.5").height()).isEqualTo(100.5);
    assertThatThrownBy(() -> front.apply("A6")).hasMessageContaining("CARDSEAL_PARKING_SIZE");
  }

  private List<Printed> pages(ObjectNode run) throws IOException {
    return Printed.pages(PrintDesk.pdf(desk.print(run)));
  }

  /** The operands of each operator that sets a colour, in a page and in its forms. */
  private static void addColours(PDContentStream content, List<String> colours) throws IOException {
    String operators = new String(content.getContents().readAllBytes(), ISO_8859_1);
    Pattern.compile("(?im)^([0-9. ]+) (g|rg|k|scn?)$")
        .matcher(operators)
        .results()
        .forEach(it -> colours.add(it.group(1)));
    for (COSName name : content.getResources().getXObjectNames()) {
      if (content.getResources().getXObject(name) instanceof PDFormXObject form) {
        addColours(form, colours);
      }
    }
  }
}
