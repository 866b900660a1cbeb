package org.cardseal.issuing.printing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDStructureElement;
import org.apache.pdfbox.pdmodel.documentinterchange.logicalstructure.PDStructureNode;
import org.apache.pdfbox.text.PDFMarkedContentExtractor;
import org.cardseal.authority.keys.Authority;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.picture.DrawnPortrait;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.TestAuthority;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an admin sets of the standard design, and the letter. */
class DesignTest extends AtThePrintDesk {
  @Test
  void cardIsASpecimenUntilItsOwnTypeIsConfirmedAndAgainAfterAChange() throws IOException {
    assertThat(isSpecimen("disability")).isTrue();
    assertThat(
            desk.design(Map.of("confirmed", List.of("disability")))
                .json()
                .get("errors")
                .findValuesAsText("field"))
        .containsExactly("address", "contact");

    desk.design(
            Map.of(
                "address",
                "cards.example.org",
                "contact",
                "0000",
                "confirmed",
                List.of("disability")))
        .orThrow();
    assertThat(isSpecimen("disability")).isFalse();
    assertThat(isSpecimen("parking")).isTrue();
    assertThat(authority.api.get("/v1/types").json().findValues("notices"))
        .map(JsonNode::size)
        .startsWith(0, 1);

    desk.design(Map.of("note", "National information")).orThrow();
    assertThat(isSpecimen("disability")).isTrue();
    assertThat(new Admin(authority).actions()).filteredOn("design.changed"::equals).hasSize(2);
  }

  @Test
  void changeIsSafeToRepeatAndDoesNotUndoAColleagues() throws IOException {
    Admin admin = new Admin(authority);
    Map<String, Object> change = Map.of("revision", 0, "languages", List.of("sk", "hu"));

    JsonNode first = admin.send("PUT", "/v1/design", change).orThrow().json();

    assertThat(admin.send("PUT", "/v1/design", change).orThrow().json()).isEqualTo(first);
    assertThat(admin.send("PUT", "/v1/design", Map.of("revision", 0, "note", "Mine")).status())
        .isEqualTo(409);
    assertThat(first.at("/standard/machineTranslated")).hasSize(23);
  }

  @Test
  void wordsCanBeEditedAndOnesThatCannotBePrintedAreRefusedByName() throws IOException {
    desk.design(Map.of("words", Map.of("hu", Map.of("familyName", "Vezetéknév")))).orThrow();
    assertThat(desk.faces(authority.card("D-1")).get(0).text())
        .contains("Family name / Vezetéknév");

    assertThat(
            desk.design(Map.of("words", Map.of("hu", Map.of("serial", "Sorszám ".repeat(30)))))
                .problem())
        .contains("serial: this is too long");
    assertThat(desk.design(Map.of("words", Map.of("hu", Map.of("colour", "Kék")))).problem())
        .contains("words.hu.colour");
    assertThat(desk.design(Map.of("braille", Map.of("disability", "európai"))).problem())
        .contains("braille.disability", "ó");
    assertThat(
            desk.design(Map.of("braille", Map.of("disability", "European Disability Card")))
                .problem())
        .contains("2 lines of 13");
    assertThat(desk.design(Map.of("languages", List.of("de", "fr", "nl", "it"))).problem())
        .contains("from 1 to 3");
  }

  /** Storing a design tries both cards with long values, and the letter in every language. */
  @Test
  void everyLanguageFitsBesideTheLongestOthers() throws IOException {
    for (JsonNode language :
        new Admin(authority).get("/v1/design").at("/standard/machineTranslated")) {
      assertThat(desk.design(Map.of("languages", List.of(language.asText(), "fr", "el"))).status())
          .as(language.asText())
          .isEqualTo(200);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "HU, 85.6x53.98, 148x106",
    "BE, 85.6x53.98, 148x106",
    "FI, 80x50, 120x95",
    "NO, 90x60, 160x110"
  })
  void longestValuesStayOnTheCardAndClearOfItsCode(String country, String small, String large)
      throws IOException {
    Authority office =
        Authority.of(
            "Specimen Authority for the Welfare of the Town and Its Districts", country, "S-1");
    Map<String, String> sizes =
        Map.of("CARDSEAL_DISABILITY_SIZE", small, "CARDSEAL_PARKING_SIZE", large);
    try (TestAuthority other = new TestAuthority(scratch.resolve(country), office, sizes)) {
      PrintDesk there = new PrintDesk(other);
      there.confirm();
      for (String type : List.of("disability", "parking")) {
        ObjectNode card =
            there
                .whole(type, "SPECIMEN-2031-0000000001")
                .put(
                    "familyName",
                    "Specimen-Beispielmann von und zu Musterhausen de la Muestra y Esempio")
                .put("givenName", "Sample Example Δείγμα Образец ნიმუში مثال عبد الله")
                .putPOJO("photo", DrawnPortrait.jpeg());
        List<Printed> faces = there.faces(card);
        Printed coded = faces.get(type.equals("parking") ? 0 : 1);
        Box code = coded.symbol().box();
        assertThat(coded.letters())
            .noneMatch(
                it ->
                    it.box().right() > code.x()
                        && it.box().x() < code.right()
                        && it.box().y() > code.y());
        for (int side = 0; side < 2; side++) {
          Printed face = faces.get(side);
          face.save(Path.of("target/screenshots/%s-%s-%d.png".formatted(type, country, side)));
          assertThat(face.letters())
              .allMatch(it -> it.box().x() > 3 && it.box().right() < face.width() - 3)
              .allMatch(it -> it.box().y() < face.height() - 2.5);
        }
      }
    }
  }

  @Test
  void letterIsTaggedAndInItsHoldersLanguage() throws IOException {
    desk.confirm();
    JsonNode usual = desk.issue(desk.whole("disability", "D-1"));
    JsonNode german = desk.issue(desk.whole("disability", "D-2").put("language", "DE"));

    Bytes pdf =
        PrintDesk.pdf(desk.print(PrintDesk.run("pages", usual, german).put("file", "letter.pdf")));

    List<Printed> letters = Printed.pages(pdf);
    letters.get(1).save(Path.of("target/screenshots/letter.png"));
    assertThat(letters.get(0).text()).contains("Példa Minta", "Az Ön új igazolványa");
    assertThat(letters.get(1).text())
        .contains(
            "Minta Példa",
            "D-2",
            "CASE/17",
            "cards.example.org",
            "+36 1 000 0000, cards@example.org");
    try (PDDocument document = Loader.loadPDF(pdf.toArray())) {
      assertThat(document.getDocumentCatalog().getMarkInfo().isMarked()).isTrue();
      assertThat(document.getDocumentInformation().getTitle()).isEqualTo("Az Ön új igazolványa");
      List<PDStructureElement> parts =
          kids(kids(document.getDocumentCatalog().getStructureTreeRoot()).get(0));
      assertThat(parts).map(PDStructureElement::getLanguage).containsExactly("hu", "de");
      List<PDStructureElement> blocks = kids(parts.get(1));
      assertThat(blocks)
          .filteredOn(block -> block.getStructureType().startsWith("H"))
          .map(block -> block.getStructureType() + " " + block.getActualText())
          .containsExactly(
              "H1 Ihr neuer Ausweis",
              "H2 So prüfen Sie den Ausweis",
              "H2 Wenn der Ausweis verloren geht oder gestohlen wird");
      PDFMarkedContentExtractor marks = new PDFMarkedContentExtractor();
      marks.processPage(document.getPage(1));
      assertThat(marks.getMarkedContents())
          .filteredOn(mark -> !mark.getTag().equals("Artifact"))
          .map(mark -> mark.getTag() + mark.getMCID())
          .isEqualTo(
              blocks.stream()
                  .map(block -> block.getStructureType() + block.getKids().get(0))
                  .toList());
    }
  }

  @Test
  void letterFallsBackOnTheNotificationsContactAndOwnsUpToItsTranslation() throws IOException {
    new Admin(authority)
        .send(
            "PUT",
            "/v1/notification/contact",
            Map.of("email", "cards@example.org", "telephone", "0000"))
        .orThrow();

    Bytes pdf = desk.file(desk.issue(desk.whole("parking", "P-1")), "letter.pdf").orThrow().body();

    Printed letter = Printed.pages(pdf).get(0);
    letter.save(Path.of("target/screenshots/letter-specimen.png"));
    assertThat(letter.text()).contains("0000, cards@example.org", "Gépi fordítás");
  }

  private boolean isSpecimen(String type) throws IOException {
    List<Boolean> marks =
        desk.faces(desk.whole(type, "X-1")).stream()
            .map(face -> face.solidText().contains("SPECIMEN"))
            .distinct()
            .toList();
    assertThat(marks).as("both faces agree").hasSize(1);
    return marks.get(0);
  }

  private static List<PDStructureElement> kids(PDStructureNode node) {
    return node.getKids().stream().map(PDStructureElement.class::cast).toList();
  }
}
