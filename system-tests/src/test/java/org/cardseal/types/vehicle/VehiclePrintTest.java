package org.cardseal.types.vehicle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDSeparation;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Arrangement;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.documents.pdf.Offset;
import org.cardseal.documents.pdf.PrintRun;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.fixture.Vehicles;
import org.cardseal.issuing.printing.Printed;
import org.cardseal.platform.input.Fields;
import org.cardseal.types.MemberState;
import org.cardseal.vehicle.Field;
import org.cardseal.vehicle.Registration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VehiclePrintTest {
  private static final double POINTS_A_MILLIMETRE = 72 / 25.4;

  @TempDir static Path scratch;
  @AutoClose private static TestAuthority authority;

  @BeforeAll
  static void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void partOneShowsEachMandatoryCodeOnItsFace() throws IOException {
    try (PDDocument card = print(Vehicles.request("P1").put("part", 1), "card.pdf")) {
      assertSize(card, 2, 85.6, 53.98);
      assertThat(text(card, 1))
          .isEqualTo(
              "Európai Közösség Magyarország Forgalmi engedély – I. rész Specimen Authority № P1"
                  + " A SPEC-001 B 2020-03-01 I 2026-02-01 C.1.1 Spécimen C.1.3 1 Specimen Street"
                  + " C.4 nem a jármű tulajdonosa");
      assertThat(text(card, 2))
          .isEqualTo(
              "D.1 Specimen Motors D.2 S1 D.3 Sample E SPECIMEN000000001 F.1 - G 1350 kg H - K -"
                  + " P.1 1598 cm³ P.2 - P.3 Petrol Q - S.1 5 S.2 - C.2.1 Specimen Leasing");
    }
  }

  @Test
  void partTwoShowsOnlyItsOwnCodes() throws IOException {
    try (PDDocument card = print(Vehicles.partTwo("P2"), "card.pdf")) {
      assertThat(text(card, 1)).contains("II. rész").endsWith("№ P2 A SPEC-001 B 2020-03-01");
      assertThat(text(card, 2)).endsWith("E SPECIMEN000000001 K - C.2.1 Specimen Leasing");
    }
  }

  @ParameterizedTest
  @CsvSource({"1, PANTONE 362 C, 509e2f", "2, PANTONE 194 C, 9b2743"})
  void theFrontHasThePartsInkTheSignAndTheWheel(int part, String ink, String rgb)
      throws IOException {
    ObjectNode request = part == 1 ? Vehicles.request("ink-1") : Vehicles.partTwo("ink-2");
    try (PDDocument card = print(request, "card.pdf")) {
      Printed front = Printed.pages(pdf(request, "card.pdf")).get(0);

      assertThat(inks(card)).contains(ink);
      for (int shift = 0; shift < 24; shift += 8) {
        // The renderer rounds a shading's colours down.
        assertThat(front.colourAt(2, 25) >> shift & 0xff)
            .isCloseTo(Integer.parseInt(rgb, 16) >> shift & 0xff, within(1));
      }
      assertThat(colour(front, 4.5, 4)).isEqualTo("003399");
      assertThat(colour(front, 11, 49.6)).as("the wheel's tyre").isEqualTo("ffffff");
      for (int hour = 0; hour < 24; hour++) {
        double angle = Math.PI * hour / 12;
        assertThat(colour(front, 12.75 + 4.56 * Math.sin(angle), 9.35 + 4.56 * Math.cos(angle)))
            .as("twelve stars, with blue between them")
            .isEqualTo(hour % 2 == 0 ? "ffcc00" : "003399");
      }
    }
  }

  @Test
  void theDraftSaysUnionAndPrintsWhatHasNoTag() throws IOException {
    ObjectNode request = Vehicles.draft("P3").put("X", "2029-05-31").put("V.10", "2");
    try (PDDocument card = print(request, "card.pdf")) {
      assertThat(text(card, 1)).startsWith("Európai Unió").doesNotContain("rész");
      assertThat(text(card, 2))
          .contains("J M1", "J.21 AB hatchback", "V.7 118 g/km", "V.9 Euro 6e", "V.10 2", "X 2029");
    }
  }

  @Test
  void aFullRecordKeepsToSixPointsAndPaperShowsWhatTheCardHasNoRoomFor() throws IOException {
    ObjectNode request = Vehicles.draft("P4");
    for (Field field : Registration.inputs(1, Registration.Edition.DRAFT_2025)) {
      if (!request.has(field.code()) && field.kind() != Field.Kind.DATE) {
        boolean text = field.kind() == Field.Kind.TEXT;
        request.put(field.code(), text ? "Specimen of " + field.code() : "12");
      }
    }
    try (PDDocument card = print(request, "card.pdf");
        PDDocument paper = print(request, "paper.pdf")) {
      assertThat(text(card, 1)).contains("Specimen of C.1.2");
      assertThat(text(card, 2)).contains("Specimen of X", "of C.2.3#2").doesNotContain("of V.1 ");
      assertSize(paper, 2, 210, 297);
      String pages = text(paper, 1) + " " + text(paper, 2);
      request.remove(List.of("type", "edition", "C.4"));
      request.forEach(value -> assertThat(pages).contains(value.asText()));
      assertThat(pages).contains("№ P4 · 1/2", "№ P4 · 2/2");
    }
  }

  @Test
  void paperHasTheTitleInEveryLanguage() throws IOException {
    try (PDDocument paper = print(Vehicles.request("P5"), "paper.pdf")) {
      assertSize(paper, 1, 210, 297);
      assertThat(Wording.all()).hasSize(24);
      assertThat(text(paper, 1))
          .startsWith("H Európai Közösség Magyarország Forgalmi engedély Specimen Authority № P5")
          .contains(Wording.all().stream().map(Wording::certificate).toList())
          .contains("E Vehicle identification number SPECIMEN000000001");
    }
  }

  @ParameterizedTest
  @EnumSource(MemberState.class)
  void everyStatesWordsCanBePrinted(MemberState state) throws IOException {
    ObjectNode request = Vehicles.draft("P6").put("part", 1).put("C.1.1", "Specimen").put("C.4", 2);
    if (state == MemberState.CZ) {
      request.put("characterSet", "latin-2");
    }
    Authority office = Authority.of("Specimen Authority", state.name(), "SPECIMEN-0001");
    Imprint imprint = VehicleRequest.read(Fields.of(request), office).imprint();
    Bytes pdf =
        new PrintRun(Artworks.none())
            .add(CardFaces.of(imprint))
            .write(Arrangement.PAGES, Offset.NONE);
    try (PDDocument card = Loader.loadPDF(pdf.toArray())) {
      assertThat(imprint.titles()).isNotEmpty();
      assertThat(text(card, 1)).contains(state.ownName()).contains(imprint.titles());
    }
  }

  private static PDDocument print(ObjectNode request, String file) throws IOException {
    return Loader.loadPDF(pdf(request, file).toArray());
  }

  private static Bytes pdf(ObjectNode request, String file) throws IOException {
    String id = authority.api.post("/v1/cards", request).orThrow().json().get("id").asText();
    return authority.api.get("/v1/cards/" + id + "/" + file).orThrow().body();
  }

  private static void assertSize(PDDocument document, int pages, double width, double height) {
    assertThat(document.getNumberOfPages()).isEqualTo(pages);
    PDRectangle size = document.getPage(0).getMediaBox();
    assertThat(size.getWidth() / POINTS_A_MILLIMETRE).isCloseTo(width, within(0.01));
    assertThat(size.getHeight() / POINTS_A_MILLIMETRE).isCloseTo(height, within(0.01));
  }

  /** A page's words, without a card's sign. Every letter must be of 6 points and off the edges. */
  private static String text(PDDocument document, int page) throws IOException {
    PDFTextStripper stripper =
        new PDFTextStripper() {
          @Override
          protected void processTextPosition(TextPosition letter) {
            double edge = 2 * POINTS_A_MILLIMETRE;
            assertThat(letter.getFontSize()).isGreaterThanOrEqualTo(6);
            assertThat(letter.getEndX() + edge).isLessThan(letter.getPageWidth());
            assertThat(letter.getY() + edge).isLessThan(letter.getPageHeight());
            if (page > 1
                || letter.getX() > 22 * POINTS_A_MILLIMETRE
                || letter.getPageWidth() > 300) {
              super.processTextPosition(letter);
            }
          }
        };
    stripper.setStartPage(page);
    stripper.setEndPage(page);
    return stripper.getText(document).replaceAll("[\\s\\h]+", " ").strip();
  }

  private static List<String> inks(PDDocument document) throws IOException {
    List<String> inks = new ArrayList<>();
    PDResources face = document.getPage(0).getResources();
    for (COSName shading : face.getShadingNames()) {
      inks.add(((PDSeparation) face.getShading(shading).getColorSpace()).getColorantName());
    }
    return inks;
  }

  private static String colour(Printed face, double x, double y) {
    return "%06x".formatted(face.colourAt(x, y));
  }
}
