package org.cardseal.issuing.printing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.picture.TestPhotos;
import org.cardseal.fixture.CommandRun;
import org.cardseal.testing.VehicleCards;
import org.junit.jupiter.api.Test;

/** The command, given a table and photographs. */
class PhotosCommandTest extends AtThePrintDesk {
  @Test
  void eachCardGetsThePhotographThatItsRowOrItsSerialNames() throws IOException {
    desk.confirm();
    Path zip =
        Files.write(
            scratch.resolve("photos.zip"),
            VehicleCards.zip(
                    Map.of(
                        "Fotók/PE\u0301LDA.JPG", TestPhotos.jpeg(900, 1200, 0xe0e020, 8),
                        "__MACOSX/Fotók/._d_2.png", Bytes.utf8("litter"),
                        "Fotók/d_2.png", TestPhotos.png(400, 400, 0x20e0e0),
                        "Fotók/spare.jpg", TestPhotos.jpeg(0)))
                .toArray());
    Path table = table("D-1;C:\\Fotók\\példa.jpg;igen", "D/2;;nem");

    CommandRun run =
        issue(table, "--photos", zip, "--pdf", "--press", "--letters", "--offset=-1,0");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.err()).contains("belong to no row: 1.");
    List<Printed> pages = pages("disability-card-pages.pdf");
    TestPhotos.assertUpright(pages.get(0).photo(), 0xe0e020);
    TestPhotos.assertUpright(pages.get(2).photo(), 0x20e0e0);
    assertThat(pages.get(0).photos().get(0).x()).isCloseTo(2.5, within(0.1));
    assertThat(pages.get(1).text()).contains("D-1", "assistance");
    assertThat(pages.get(3).text()).contains("D/2").doesNotContain("assistance");
    assertThat(pages("disability-letter-pages.pdf")).hasSize(2);
    assertThat(pages("disability-braille.pdf").get(0).width())
        .isEqualTo(pages("disability-card-press.pdf").get(0).width());
    assertThat(issue(table, "--photos", zip).out()).contains("0 issued, 2 already issued");
    assertThat(issue(table, "--pdf").out()).contains("0 issued, 2 already issued");
  }

  @Test
  void missingDoubledSharedAndSmallPhotographsAreAllReportedBeforeAnythingIsSealed()
      throws IOException {
    Path folder = Files.createDirectories(scratch.resolve("photos/old")).getParent();
    for (String name : List.of("GOOD.jpg", "TWICE.jpg", "old/twice.jpeg", "both.jpg")) {
      Files.write(folder.resolve(name), TestPhotos.jpeg(0).toArray());
    }
    Files.write(folder.resolve("SMALL.png"), TestPhotos.png(90, 120, 0).toArray());
    Path table =
        table(
            "GOOD;;",
            "NONE;;",
            "TWICE;;",
            "SMALL;;",
            "A;both;",
            "B;both.jpg;maybe",
            "C;new/twice.jpeg;");

    CommandRun run = issue(table, "--photos", folder);

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err())
        .contains(
            "Row 3, photo: no picture is called \"NONE\".",
            "Row 4, photo: both \"photos/TWICE.jpg\" and \"photos/old/twice.jpeg\" could be meant.",
            "Row 5, photo: this has 90 x 120 pixels",
            "Row 6, photo: \"photos/both.jpg\" would be on two cards, in rows 6 and 7.",
            "Row 8, photo: \"new/twice.jpeg\" is not there.",
            "Row 7, assistance: \"maybe\" is neither yes nor no.")
        .doesNotContain("Row 2");
    assertThat(issue(table).err()).contains("Row 6, photo: give the folder or zip");
    assertThat(authority.api.get("/v1/cards?type=disability&serial=GOOD").status()).isEqualTo(404);
  }

  @Test
  void issuedRowIsRecognisedWhateverItsOptionalColumnsHold() throws IOException {
    desk.issue(authority.card("D-1").put("expires", "2031-05-31"));

    CommandRun run = issue(table("D-1;yes;wheelchair"), "--pdf");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.err()).contains("Row 2: assistance: \"wheelchair\" is neither");
    assertThat(pages("disability-card-pages.pdf")).hasSize(2);
  }

  @Test
  void nameThatCannotBePrintedKeepsItsSerialIfAPdfIsAskedFor() throws IOException {
    Path table =
        Files.writeString(
            scratch.resolve("cards.csv"),
            "serial,givenName,familyName,expires\nD-1,,見本,2031-05-31\n");

    CommandRun refused = issue(table, "--pdf");
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.err()).contains("Row 2, familyName: the letter");
    assertThat(refused.out()).contains("Nothing was sealed");

    CommandRun codesOnly = issue(table);
    assertThat(codesOnly.exitCode()).isZero();
    assertThat(codesOnly.err()).contains("gets no PDF");
  }

  @Test
  void replacementTakesAPhotographsFileAndTheAlignmentPageIsWritten() throws IOException {
    desk.issue(authority.card("OLD"));
    Path photo = Files.write(scratch.resolve("new.png"), TestPhotos.png(300, 400, 0).toArray());

    CommandRun run =
        authority.command(
            "replace",
            "disability",
            "OLD",
            "serial=NEW",
            "givenName=",
            "familyName=Példa",
            "expires=2031-05-31",
            "assistance=yes",
            "photo=" + photo);

    assertThat(run.exitCode()).as(run.err()).isZero();
    JsonNode card = authority.api.get("/v1/cards?type=disability&serial=NEW").json();
    assertThat(Printed.pages(desk.file(card, "card.pdf").body()).get(0).photos()).hasSize(1);
    Path test = Files.createDirectories(scratch.resolve("out")).resolve("test.pdf");
    authority.command("alignment", "parking", "--sheets", "--back-offset", "0.5,1", "--out", test);
    assertThat(pages("test.pdf").get(1).text())
        .contains("Back. Offset: 0.5 mm right, 1.0 mm down.");
    assertThat(authority.command("alignment", "parking", "--offset", "0,5,1", "--out", test).err())
        .contains("two lengths");
  }

  /** Each row is a serial, a photograph's name and the right to assistance. */
  private Path table(String... rows) throws IOException {
    return Files.writeString(
        scratch.resolve("cards.csv"),
        Stream.of(rows)
            .map(row -> row + ";Minta;Példa;2031-05-31\n")
            .collect(
                Collectors.joining("", "Sorszám;Fénykép;Kísérő;Utónév;Családnév;Lejárat\n", "")));
  }

  private CommandRun issue(Path table, Object... options) {
    Stream<Object> usual = Stream.of("issue", "disability", table, "--out", scratch.resolve("out"));
    return authority.command(Stream.concat(usual, Stream.of(options)).toArray());
  }

  private List<Printed> pages(String name) throws IOException {
    return Printed.pages(Bytes.of(Files.readAllBytes(scratch.resolve("out").resolve(name))));
  }
}
