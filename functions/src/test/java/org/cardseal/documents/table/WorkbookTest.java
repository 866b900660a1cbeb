package org.cardseal.documents.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.documents.table.Tables.read;
import static org.cardseal.documents.table.Tables.refusal;
import static org.cardseal.documents.table.Tables.shown;
import static org.cardseal.documents.table.WorkbookFiles.edit;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
  private static final LocalDate DAY = LocalDate.of(2031, 2, 3);

  @Test
  void dateCellsAndPaddedNumbersGiveTheSameCardsAsText() throws IOException {
    byte[] file =
        workbook(
            sheet -> {
              sheet.value(0, 0, "Cards of the spring");
              row(sheet, 3, 123, DAY);
              sheet.style(3, 1).format("00000").set();
              row(sheet, 5, "007", "30.12.2031");
              row(sheet, 6, 999_999_999_999_999L, DAY);
              sheet.hideRow(6);
              sheet.formula(7, 1, "A1");
            },
            "Cards");

    Table table = read(file);

    assertThat(shown(table))
        .containsExactly(
            "00123|Győző|Példa|2031-02-03",
            "007|Győző|Példa|2031-12-30",
            "999999999999999|Győző|Példa|2031-02-03");
    assertThat(table.rows()).extracting(Table.Row::number).containsExactly(4, 6, 7);
    assertThat(table.notes().toString()).contains("hidden or filtered out are included: 1");
  }

  @Test
  void workbookThatCountsFrom1904GivesItsOwnDates() throws IOException {
    byte[] file = workbook(sheet -> row(sheet, 3, "1", DAY.minusDays(1462)), "Cards");

    assertThat(shown(read(edit(file, xml -> xml.replace("date1904=\"false\"", "date1904=\"1\"")))))
        .containsExactly("1|Győző|Példa|2031-02-03");
  }

  @Test
  void dateCellThatShowsNoDayIsNotTakenForTheFirstOfItsMonth() throws IOException {
    byte[] file =
        workbook(
            sheet -> {
              row(sheet, 3, "1", 48_183);
              sheet.style(3, 4).format("mmm-yy").set();
            },
            "Cards");

    assertThat(shown(read(file)).get(0)).startsWith("expires: the cell shows a date with no day");
  }

  @Test
  void workbookWithoutStylesIsRead() throws IOException {
    byte[] file = workbook(sheet -> row(sheet, 3, "1", "2031-12-30"), "Cards");

    assertThat(
            shown(
                read(
                    edit(
                        file,
                        xml ->
                            xml.contains("<styleSheet")
                                ? ""
                                : xml.replaceAll("<Override[^>]*styles[^>]*>", "")))))
        .containsExactly("1|Győző|Példa|2031-12-30");
  }

  @Test
  void cellThatTheSpreadsheetHasSpoiltIsRefused() throws IOException {
    byte[] file =
        workbook(
            sheet -> {
              row(sheet, 3, 1.2e17, DAY);
              row(sheet, 4, DAY, DAY);
              row(sheet, 5, 5, DAY);
              sheet.style(5, 1).format("\"HU-\"000").set();
              row(sheet, 6, "6", 2031);
              row(sheet, 7, "7", DAY);
              sheet.formula(7, 2, "A1");
            },
            "Cards");

    assertThat(shown(read(file)))
        .zipSatisfy(
            List.of(
                "digits are lost",
                "into a date",
                "shows as something else",
                "is a number",
                "has no result"),
            (problem, cause) -> assertThat(problem).contains(cause));
  }

  @Test
  void datesThatTheSpreadsheetMayHaveSwappedAreAskedAbout() throws IOException {
    byte[] file =
        workbook(
            sheet -> {
              row(sheet, 3, "1", DAY);
              row(sheet, 4, "2", "30/12/2031");
            },
            "Cards");

    assertThat(refusal(file)).hasMessageContaining("swapped");
  }

  @Test
  void sheetIsAskedForIfSeveralHaveTheHeaders() throws IOException {
    byte[] file = workbook(sheet -> row(sheet, 3, sheet.getName(), DAY), "May", "June");

    assertThat(refusal(file).answers())
        .extracting(TableException.Answer::value)
        .containsExactly("May", "June");
    assertThat(shown(read(file, Map.of(Setting.SHEET, "June"))).get(0)).startsWith("June|");
  }

  @Test
  void damagedOrEndlessWorkbookIsRefusedWithTheCause() throws IOException {
    byte[] file = workbook(sheet -> row(sheet, 3, "1", DAY), "Cards");

    assertThat(refusal(Arrays.copyOf(file, file.length / 2))).hasMessageContaining("damaged");
    assertThat(refusal(HexFormat.of().parseHex("d0cf11e0a1b11ae1")))
        .hasMessageContaining("damaged");
    assertThat(refusal(edit(file, xml -> xml.contains("<sst") ? xml + " ".repeat(49 << 20) : xml)))
        .hasMessageContaining("too large once it is unpacked");
  }

  /** A sheet of notes, and then sheets with their headers in row 3, from column B. */
  private static byte[] workbook(Consumer<Worksheet> rows, String... names) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(out, "Tests", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Serial");
      for (String name : names) {
        Worksheet sheet = book.newWorksheet(name);
        List<String> headers = List.of("Card no", "First name", "Surname", "Valid until");
        IntStream.range(0, 4).forEach(i -> sheet.value(2, i + 1, headers.get(i)));
        rows.accept(sheet);
      }
    }
    return out.toByteArray();
  }

  private static void row(Worksheet sheet, int row, Object serial, Object expires) {
    List<Object> values = List.of(serial, "Győző", " Példa ", expires);
    for (int column = 1; column <= values.size(); column++) {
      Object value = values.get(column - 1);
      if (value instanceof LocalDate day) {
        sheet.value(row, column, day);
        sheet.style(row, column).format("yyyy\\.mm\\.dd").set();
      } else if (value instanceof Number number) {
        sheet.value(row, column, number);
      } else {
        sheet.value(row, column, value.toString());
      }
    }
  }
}
