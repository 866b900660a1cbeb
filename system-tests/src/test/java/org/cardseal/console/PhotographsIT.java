package org.cardseal.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Browser;
import java.awt.Color;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Status;
import org.cardseal.documents.picture.TestPhotos;
import org.cardseal.issuing.printing.PrintDesk;
import org.cardseal.issuing.printing.Printed;
import org.cardseal.page.Chromium;
import org.cardseal.testing.VehicleCards;
import org.cardseal.verify.Verdict;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Photographs, from a clerk's files or camera to the printed card. */
@Tag("browser")
class PhotographsIT extends AtTheConsole {
  private static final String PAGES = "PDF at its true size";
  private static final String REVIEW = "Check what was understood";

  @BeforeEach
  void confirmTheDesign() throws IOException {
    new PrintDesk(authority).confirm();
  }

  @ParameterizedTest
  @CsvSource({"Disability card, 26.25", "Parking card, 37"})
  void workbookAndZipBecomeAPdfWithEachHoldersOwnPhotographAndAValidCode(String label, double side)
      throws Exception {
    boolean parking = label.startsWith("Parking");
    List<String> names = List.of("Első", "Második", "Harmadik", "Negyedik");
    int[] colours = {0xe0e020, 0x20e0e0, TestPhotos.PALE, TestPhotos.PALE};
    Bytes zip =
        VehicleCards.zip(
            Map.of(
                "Fotók/ELSO\u030b.JPG", TestPhotos.jpeg(3000, 4000, colours[0], 6),
                "Fotók/c-1.png", TestPhotos.png(500, 500, colours[1]),
                "Fotók/C-2.jpg", TestPhotos.saved("cmyk.jpg"),
                "Fotók/fourth.webp", TestPhotos.saved("lossless.webp"),
                "__MACOSX/Fotók/._C-2.jpg", Bytes.utf8("litter")));
    Bytes workbook = workbook(names, List.of("első.jpg", "", "", "fourth"));

    upload(label, workbook, zip)
        .inspects("review-photos")
        .presses("Issue 4 cards")
        .sees("4 cards issued");
    List<Printed> pages = Printed.pages(clerk.downloads(PAGES));

    assertThat(pages).hasSize(8);
    for (int card = 0; card < 4; card++) {
      Printed personal = pages.get(2 * card + (parking ? 1 : 0));
      Printed coded = pages.get(2 * card + (parking ? 0 : 1));
      assertThat(personal.text()).contains(names.get(card), "C-" + card, "1980. 04. 13.");
      TestPhotos.assertUpright(personal.photo(), colours[card]);
      assertThat(coded.text()).doesNotContain(names.get(card), "Minta", "1980");
      assertThat(coded.photos()).isEmpty();
      Printed.Symbol symbol = coded.symbol();
      Verdict verdict = authority.verify(symbol.code());
      assertThat(verdict.status()).isEqualTo(Status.VALID);
      assertThat(verdict.claims()).containsEntry("serial", "C-" + card);
      assertThat(symbol.box().width()).isCloseTo(side, within(0.15));
      assertThat(coded.height() - symbol.box().bottom()).isCloseTo(5.5, within(0.15));
      assertThat(symbol.box().right())
          .isCloseTo(parking ? 74 + 10 + side / 2 : 85.6 - 5.5, within(0.15));
    }
    clerk
        .follows("All tasks")
        .follows("from a spreadsheet")
        .picks("Your spreadsheet", "cards.xlsx", workbook);
    assertThat(clerk.presses("Check the spreadsheet").reads())
        .contains("The last check had photographs");
    assertThat(clerk.presses("Check the spreadsheet").sees(REVIEW).reads())
        .containsPattern("Issued before\\s+4 cards");
    ObjectNode first =
        authority
            .card("C-0")
            .put("type", parking ? "parking" : "disability")
            .put("familyName", names.get(0));
    first.putPOJO("photo", TestPhotos.jpeg(3000, 4000, colours[0], 6));
    assertThat(authority.api.post("/v1/cards", first).status())
        .as("the same picture, not reduced by a browser")
        .isEqualTo(200);
  }

  @Test
  void photographsAndNamesThatCannotBePrintedAreListedBeforeAnythingIsSealed() throws IOException {
    Path folder = Files.createDirectories(scratch.resolve("photos/old")).getParent();
    Bytes good = TestPhotos.jpeg(TestPhotos.PALE);
    for (String name : List.of("C-0.jpg", "C-2.jpg", "old/c-2.png", "both.jpg", "C-7.jpg")) {
      Files.write(folder.resolve(name), good.toArray());
    }
    Files.write(folder.resolve("C-3.png"), TestPhotos.png(90, 120, 0).toArray());
    Files.write(folder.resolve("C-6.jpg"), good.slice(0, good.length() / 2).toArray());
    List<String> names = new ArrayList<>(Collections.nCopies(7, "Példa"));
    names.addAll(List.of("見本", "Példa"));

    clerk
        .follows("from a spreadsheet")
        .picks(
            "Your spreadsheet",
            "cards.xlsx",
            workbook(names, List.of("", "", "", "", "both", "both.jpg", "", "", "new/c-2.png")));
    clerk.control("Or their folder").setInputFiles(folder);

    assertThat(clerk.presses("Check the spreadsheet").sees(REVIEW).reads())
        .contains(
            "Row 3, Photograph: No picture is called “C-1”.",
            "Row 4, Photograph: Both “photos/C-2.jpg” and “photos/old/c-2.png” could be meant.",
            "Row 5, Photograph: This has 90 × 120 pixels",
            "Row 7, Photograph: “photos/both.jpg” would be on two cards, in rows 6 and 7.",
            "Row 8, Photograph: This is not a whole JPEG",
            "Row 9, Family name: The letter",
            "Row 10, Photograph: “new/c-2.png” is not there.",
            "Issue 1 card")
        .doesNotContain("Row 2,");
    assertThat(authority.api.get("/v1/cards?type=disability&serial=C-0").status()).isEqualTo(404);
  }

  @Test
  void formTurnsAndCropsAPhotographAndForgetsItForTheNextCard() throws IOException {
    fillIn(clerk).picks("Photograph", "small.png", TestPhotos.png(90, 120, 0));
    assertThat(clerk.reads()).contains("too small to print");
    clerk.picks("Photograph", "sideways.jpg", TestPhotos.jpeg(1400, 1400, TestPhotos.PALE, 1));
    clerk.presses("Turn it").reads();
    clerk.types("Zoom", "3").types("Left to right", "1").types("Top to bottom", "0");
    clerk.ticks("Right to assistance").inspects("form-photo");

    assertThat(
            clerk
                .presses("Preview the card")
                .sees("Check the card")
                .inspects("preview-photo")
                .reads())
        .contains("Yes")
        .doesNotContain("no photograph");
    Printed front =
        Printed.pages(clerk.presses("Issue this card").sees("Card F-1 is issued").downloads(PAGES))
            .get(0);

    // A quarter turn brings the red quarter to the top right.
    Color seen = new Color(front.photo().getRGB(200, 280));
    assertThat(seen.getRed() - seen.getGreen()).isGreaterThan(150);
    assertThat(front.text()).endsWith("A\n");
    assertThat(
            fillIn(clerk)
                .types("Serial number", "F-2")
                .presses("Preview the card")
                .sees("Check the card")
                .reads())
        .contains("This card has no photograph");
  }

  @Test
  void cameraTakesThePhotographAndIsThenOff() throws IOException {
    try (Browser browser = Chromium.launch("--use-fake-device-for-media-stream");
        Clerk withCamera =
            new Clerk(
                Chromium.device(browser, Clerk.desk().setPermissions(List.of("camera"))),
                authority.url())) {
      fillIn(withCamera.signsIn(authority.adminToken)).presses("Use the camera");
      withCamera.page.waitForSelector("#photo-take:focus");
      withCamera.page.evaluate(
          "() => { window.track = document.querySelector('video').srcObject.getTracks()[0]; }");

      withCamera.presses("Take the photograph").reads();

      assertThat(withCamera.page.evaluate("track.readyState")).isEqualTo("ended");
      withCamera.presses("Preview the card").sees("Check the card").presses("Issue this card");
      assertThat(
              Printed.pages(withCamera.sees("Card F-1 is issued").downloads(PAGES)).get(0).photos())
          .hasSize(1);
    }
  }

  @Test
  void cameraThatIsAllowedLateStaysOffAndACardThatAColleagueIssuedFirstSaysWhatItLacks()
      throws IOException {
    clerk.page.evaluate(
        """
        () => { navigator.mediaDevices.getUserMedia = () => new Promise((allow) => {
          const stream = document.createElement("canvas").captureStream();
          Object.assign(window, { track: stream.getTracks()[0], allow: () => allow(stream) });
        }); }""");
    fillIn(clerk)
        .ticks("Right to assistance")
        .presses("Use the camera")
        .presses("Preview the card")
        .sees("Check the card");
    clerk.page.evaluate("allow()");
    assertThat(clerk.page.evaluate("track.readyState")).isEqualTo("ended");

    authority.issue(authority.card("F-1").put("givenName", ""));

    assertThat(clerk.presses("Issue this card").sees("Card F-1 is issued").reads())
        .contains("issued without these", "Right to assistance");
  }

  @Test
  void runThatOverfillsAReplyIsStillOnePdfInTheRowsOrder() throws IOException {
    Bytes noise = TestPhotos.noise(1);
    Map<String, Bytes> photos = new HashMap<>();
    IntStream.range(0, 110).forEach(n -> photos.put("C-" + n + ".jpg", noise));
    Bytes workbook = workbook(Collections.nCopies(110, "Példa"), Collections.nCopies(110, ""));
    upload("Disability card", workbook, VehicleCards.zip(photos))
        .presses("Issue 110 cards")
        .sees("110 cards issued");
    List<String> runs = new ArrayList<>();
    clerk.page.onRequest(request -> runs.add(request.url()));

    try (PDDocument pdf = Loader.loadPDF(clerk.downloads(PAGES).toArray())) {
      assertThat(runs).filteredOn(url -> url.endsWith("/v1/prints")).hasSize(2);
      assertThat(
              Pattern.compile("(?m)^C-([0-9]+)$")
                  .matcher(new PDFTextStripper().getText(pdf))
                  .results()
                  .map(it -> it.group(1)))
          .isEqualTo(IntStream.range(0, 110).mapToObj(Integer::toString).toList());
    }
    assertThat(clerk.reads()).doesNotContain("is not in the file");
  }

  private Clerk upload(String type, Bytes workbook, Bytes zip) {
    return clerk
        .follows("All tasks")
        .follows("from a spreadsheet")
        .ticks(type)
        .picks("Your spreadsheet", "cards.xlsx", workbook)
        .picks("The photographs", "photos.zip", zip)
        .presses("Check the spreadsheet")
        .sees(REVIEW);
  }

  private Clerk fillIn(Clerk someone) {
    return someone
        .follows("All tasks")
        .follows("Issue one card")
        .types("Serial number", "F-1")
        .types("Family name", "Példa")
        .types("Expiry date", authority.card("").get("expires").asText());
  }

  private Bytes workbook(List<String> names, List<String> photos) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(file, "Specimen", "1.0")) {
      Worksheet sheet = book.newWorksheet("Cards");
      String expires = authority.card("").get("expires").asText();
      for (int row = 0; row <= names.size(); row++) {
        List<String> cells =
            row == 0
                ? List.of(
                    "Card no", "Surname", "First name", "Valid until", "Date of birth", "Photo")
                : List.of(
                    "C-" + (row - 1),
                    names.get(row - 1),
                    "Minta",
                    expires,
                    "13.04.1980",
                    photos.get(row - 1));
        for (int column = 0; column < cells.size(); column++) {
          sheet.value(row, column, cells.get(column));
        }
      }
    }
    return Bytes.of(file.toByteArray());
  }
}
