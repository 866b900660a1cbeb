package org.cardseal.documents.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.documents.table.Tables.read;
import static org.cardseal.documents.table.Tables.refusal;
import static org.cardseal.documents.table.Tables.shown;
import static org.cardseal.documents.table.WorkbookFiles.edit;
import static org.cardseal.documents.table.WorkbookFiles.saved;
import static org.cardseal.documents.table.WorkbookFiles.zip;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which programs other than LibreOffice write XLSX. */
class XlsxTest {
  private static final String CARD = "X1|Minta|Példa|2031-05-31";
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String SHEET = "xl/worksheets/sheet1.xml";
  private static final String SURNAME = "t=\"inlineStr\"><is><t>Példa</t></is>";
  private static final String RUNS =
      "<r><rPr><b/></rPr><t>Pél</t></r>\n<r><t>da_x000D_</t></r><rPh><t>ペルダ</t></rPh>";

  @ParameterizedTest
  @CsvSource({"escapes.xlsx, ESC1", "iso-date.xlsx, X1", "empty-style.xlsx, X1"})
  void unusualCellIsRead(String file, String serial) throws IOException {
    assertThat(shown(read(saved(file)))).containsExactly(serial + "|Minta|Példa|2031-05-31");
  }

  @Test
  void rowsWithoutNumbersAreCounted() throws IOException {
    assertThat(read(saved("no-row-numbers.xlsx")).rows().get(0).number()).isEqualTo(2);
    assertThat(
            read(changed("<row r=\"2\">", "<row/><row r=\"7\"/><row>", " r=\"[A-D]2\"", "")).rows())
        .extracting(Table.Row::number)
        .containsExactly(8);
    assertThat(read(changed("<row r=\"2\">", "<row>", "( r=\"[A-D])2", "$19")).rows())
        .extracting(Table.Row::number)
        .containsExactly(9);
  }

  @Test
  void sheetWithUnknownHeadersIsNamedThoughABlankOneComesFirst() throws IOException {
    assertThat(refusal(saved("blank-first-sheet.xlsx")))
        .hasMessageStartingWith("The sheet \"")
        .hasMessageContainingAll("No column is headed serial", "expires", "\"Ends on\"");
  }

  @Test
  void macroModuleThatIsListedAsASheetIsPassedOver() throws IOException {
    byte[] file = changed("<sheets>", "<sheets><sheet name=\"Module1\" state=\"veryHidden\"/>");

    assertThat(read(file).rows()).hasSize(1);
  }

  @Test
  void hiddenSheetIsOfferedButNotReadUnasked() throws IOException {
    TableException refusal = refusal(changed("state=\"visible\"", "state=\"hidden\""));

    assertThat(refusal).hasMessageContaining("The right headers are hidden");
    assertThat(refusal.answers()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "P_x00e9_lda_x000D__x000A_, Példa",
    "A_x005F_x000D_B, A_x000D_B",
    "A_x005F__x0042_, A_B",
    "A_x0024_1_x005C_, A$1\\",
    "A_x00G0_B_x41_, A_x00G0_B_x41_"
  })
  void escapesAreDecodedOnceInEveryKindOfString(String stored, String name) throws IOException {
    for (byte[] file :
        List.of(
            edit(saved("escapes.xlsx"), xml -> xml.replace("Példa_x000D_", stored)),
            changed("Példa", stored),
            changed(SURNAME, "t=\"str\"><f>A1</f><v>" + stored + "</v>"))) {
      assertThat(read(file).rows().get(0).values().get("familyName").asText()).isEqualTo(name);
    }
  }

  @Test
  void runsOfASharedStringAreJoinedWithoutThePhoneticOnes() throws IOException {
    byte[] file = edit(saved("escapes.xlsx"), xml -> xml.replaceAll("<t [^>]*>Pél[^<]*</t>", RUNS));

    assertThat(shown(read(file))).containsExactly("ESC1|Minta|Példa|2031-05-31");
  }

  static Stream<Named<byte[]>> spellings() throws IOException {
    return Stream.of(
        named("runs in an inline string", changed("<t>Példa</t>", RUNS)),
        named("CDATA and entities", changed("Példa", "<![CDATA[P]]>&#233;lda")),
        named("some cells without a place", changed(" r=\"[BD][12]\"", "")),
        named("a style that does not exist", changed("r=\"A2\"", "r=\"A2\" s=\"99\"")),
        named("a cell in the last column", changed("</row>", "<c r=\"XFD1\"><v>1</v></c></row>")),
        named("byte-order marks", changed("\\A(<\\?xml[^>]*>)?", "\uFEFF")),
        named("indented", changed("><(?!/[tv]>)", ">\n  <")),
        named("relative paths", changed("Target=\"/xl/works", "Target=\"../xl/./works")),
        named("paths in other letters", changed("/worksheets/sheet1", "/Worksheets/Sheet1")),
        named(
            "namespace prefixes",
            edit(
                saved("iso-date.xlsx"),
                xml ->
                    xml.contains(MAIN)
                        ? xml.replaceAll("<(/?)(\\w+[ />])", "<$1x:$2")
                            .replace("xmlns=\"" + MAIN, "xmlns:x=\"" + MAIN)
                        : xml)),
        named(
            "Strict",
            changed(
                "http://schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/",
                "http://purl.oclc.org/ooxml/$1/",
                "<workbook ",
                "<workbook conformance=\"strict\" ")),
        named(
            "a chart first",
            changed(
                "<sheets>",
                "<sheets><sheet xmlns:q=\"urn:q\" name=\"Chart\" sheetId=\"9\" q:id=\"c\"/>",
                "</Relationships>",
                "<Relationship Id=\"c\" Type=\"x/chartsheet\" Target=\"chart.xml\"/>$0")));
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void otherSpellingGivesTheSameCard(byte[] file) {
    assertThat(shown(read(file))).containsExactly(CARD);
  }

  @ParameterizedTest
  @CsvSource({
    "2031-05-31T00:00:00, |2031-05-31",
    "2031-05-31T00:00:00.000Z, |2031-05-31",
    "2031-05-31T00:00+02:00, |2031-05-31",
    "2031-05-30T23:59:59.99999979045242400, |2031-05-31",
    "2031-05-30T22:00:00Z, has a time of day",
    "12:00:00, 'a time, and no date'",
    "2031-02-31, date is damaged",
    "9999-12-31T23:59:59.9, date is damaged"
  })
  void isoDateIsReadOnlyIfItsDayIsCertain(String stored, String outcome) throws IOException {
    assertThat(shown(read(changed("2031-05-31", stored))).get(0)).contains(outcome);
  }

  @Test
  void formulaThatGivesEmptyTextIsAnEmptyCell() throws IOException {
    byte[] file = changed("t=\"inlineStr\"><is><t>Minta</t></is>", "t=\"str\"><f>\"\"</f><v/>");

    assertThat(shown(read(file))).containsExactly("X1||Példa|2031-05-31");
  }

  @Test
  void numberHasTheFifteenDigitsThatASpreadsheetShows() throws IOException {
    byte[] file = changed("t=\"inlineStr\"><is><t>X1</t></is>", "><v>434.99999999999994</v>");

    assertThat(shown(read(file)).get(0)).startsWith("435|");
  }

  @Test
  void declaredEntityIsNotExpanded() throws IOException {
    byte[] file =
        changed(
            "<worksheet ", "<!DOCTYPE worksheet [<!ENTITY e \"Példa\">]>$0", ">Példa<", ">&e;<");

    assertThat(refusal(file)).hasMessageContaining("is damaged");
  }

  @Test
  void partThatInflatesPastTheLimitIsRefusedThoughItClaimsToBeSmall() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(1);
      zip.putNextEntry(new ZipEntry(SHEET));
      byte[] megabyte = new byte[1 << 20];
      for (int i = 0; i <= 256; i++) {
        zip.write(megabyte);
      }
    }
    ByteBuffer file = ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(refusal(file.array())).hasMessageContaining("too large once it is unpacked");

    int directory = file.getInt(file.limit() - 6);
    file.putInt(directory + 24, 100);
    assertThat(refusal(file.array())).hasMessageContaining("too large once it is unpacked");
  }

  @ParameterizedTest
  @CsvSource({
    "word/document.xml, <document/>, a Word document",
    "ppt/presentation.xml, <presentation/>, a presentation",
    "xl/workbook.bin, x, binary .xlsb"
  })
  void otherOfficeFileIsNamed(String part, String content, String kind) throws IOException {
    String links =
        "<Relationships><Relationship Id=\"a\" Type=\"x/officeDocument\" Target=\"%s\"/></Relationships>"
            .formatted(part);

    assertThat(refusal(zip(Map.of("_rels/.rels", links, part, content))))
        .hasMessageContaining(kind);
  }

  @Test
  void zipOfOtherFilesIsNamed() throws IOException {
    assertThat(refusal(zip(Map.of("cards.csv", "serial")))).hasMessageContaining("a zip archive");
  }

  /** A workbook of one card, changed by pairs of a pattern and its replacement. */
  private static byte[] changed(String... pairs) throws IOException {
    Map<String, String> parts = WorkbookFiles.parts(saved("iso-date.xlsx"));
    for (int i = 0; i < pairs.length; i += 2) {
      Pattern pattern = Pattern.compile(pairs[i]);
      String replacement = pairs[i + 1].replace("\\", "\\\\");
      assertThat(parts.values()).as(pairs[i]).anyMatch(xml -> pattern.matcher(xml).find());
      parts.replaceAll((name, xml) -> pattern.matcher(xml).replaceAll(replacement));
    }
    return zip(parts);
  }
}
