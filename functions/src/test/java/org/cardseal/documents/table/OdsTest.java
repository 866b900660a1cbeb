package org.cardseal.documents.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.documents.table.Tables.read;
import static org.cardseal.documents.table.Tables.refusal;
import static org.cardseal.documents.table.Tables.shown;
import static org.cardseal.documents.table.WorkbookFiles.zip;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OdsTest {
  private static final String HEADERS =
      row(text("serial") + text("givenName") + text("familyName") + text("expires"));
  private static final String DATE =
      "<t:table-cell o:value-type='date' o:date-value='2031-05-31T00:00:00'/>";
  private static final String CARD = text("1") + text("Minta") + text("Példa") + DATE;

  @Test
  void repeatedCellFillsEachOfItsColumnsAndARepeatedRowIsADuplicate() throws IOException {
    String twice =
        text("Minta").replace("o:value-type", "t:number-columns-repeated='2' o:value-type");

    assertThat(shown(read(sheet(row(text("1") + twice + DATE)))))
        .containsExactly("1|Minta|Minta|2031-05-31");
    assertThat(shown(read(sheet(rows(2, CARD)))))
        .hasSize(2)
        .containsOnly("serial: \"1\" is a duplicate, in rows 2 and 3.");
  }

  @Test
  void twoBillionEmptyRowsAreCountedWithoutBeingVisited() throws IOException {
    String gap = rows(2_000_000_000, "<t:table-cell t:number-columns-repeated='2000000000'/>");

    assertThat(read(sheet(gap + row(CARD))).rows())
        .extracting(Table.Row::number)
        .containsExactly(2_000_000_002);
  }

  @Test
  void endlesslyRepeatedContentIsRefused() throws IOException {
    String wide = "<t:table-cell t:number-columns-repeated='9999'><x:p>Minta</x:p></t:table-cell>";

    assertThat(refusal(sheet(rows(2_000_000_000, CARD)))).hasMessageContaining("filled rows");
    assertThat(refusal(sheet(rows(100_000, wide)))).hasMessageContaining("million characters");
    assertThat(
            refusal(document("<o:spreadsheet>" + "<t:table/>".repeat(1001) + "</o:spreadsheet>")))
        .hasMessageContaining("1000 sheets");
  }

  @Test
  void groupedRowsAreReadAndCommentsAndDrawingsAreNot() throws IOException {
    String name = "Pél<o:annotation><x:p>Ask</x:p></o:annotation><x:a>da</x:a>";
    String drawing = "<d:frame><t:table>" + row(CARD) + "</t:table></d:frame>";
    String cells = text("2") + "<t:table-cell>" + drawing + "</t:table-cell>" + text(name) + DATE;

    byte[] file =
        sheet(
            "<t:shapes>%s</t:shapes><t:table-row-group><t:table-rows>%s</t:table-rows></t:table-row-group>"
                .formatted(drawing, row(cells)));

    assertThat(shown(read(file))).containsExactly("2||Példa|2031-05-31");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <t:table-cell t:formula="of:=A1"/> | has no result
          <t:table-cell t:formula="of:=A1" o:value-type="string"/> | has no result
          <t:covered-table-cell o:value-type="string"><x:p>Minta</x:p></t:covered-table-cell> | merged cell
          <t:table-cell t:formula="of:=1/0" o:value-type="float" o:value="0"><x:p>#DIV/0!</x:p></t:table-cell> | shows an error
          """)
  void formulaWithoutAValueOrAHiddenValueIsRefused(String cell, String cause) throws IOException {
    assertThat(shown(read(sheet(row(text("1") + cell + text("Példa") + DATE)))).get(0))
        .contains(cause);
  }

  @Test
  void textDocumentAndWhollyEncryptedFileAreNamed() throws IOException {
    assertThat(refusal(document("<o:text/>"))).hasMessageContaining("an OpenDocument text");
    assertThat(refusal(zip(Map.of("encrypted-package", "x")))).hasMessageContaining("password");
  }

  private static String text(String text) {
    return "<t:table-cell o:value-type='string'><x:p>" + text + "</x:p></t:table-cell>";
  }

  private static String row(String cells) {
    return rows(1, cells);
  }

  private static String rows(int count, String cells) {
    return "<t:table-row t:number-rows-repeated='" + count + "'>" + cells + "</t:table-row>";
  }

  private static byte[] sheet(String rows) throws IOException {
    return document(
        "<o:spreadsheet><t:table t:name='Cards'>" + HEADERS + rows + "</t:table></o:spreadsheet>");
  }

  private static byte[] document(String body) throws IOException {
    return zip(
        Map.of(
            "content.xml",
            """
            <o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
                xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
                xmlns:d="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0"
                xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0">
              <o:body>%s</o:body>
            </o:document-content>
            """
                .formatted(body)));
  }
}
