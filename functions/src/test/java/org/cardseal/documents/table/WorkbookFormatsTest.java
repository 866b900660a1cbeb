package org.cardseal.documents.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardseal.documents.table.Tables.read;
import static org.cardseal.documents.table.Tables.refusal;
import static org.cardseal.documents.table.Tables.shown;
import static org.cardseal.documents.table.WorkbookFiles.saved;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One document gives the same table in each format in which LibreOffice saves it. */
class WorkbookFormatsTest {
  /**
   * The sheet of the cards follows a blank one and a hidden one. It has formats on whole columns,
   * comments, bold letters, formulas, a hidden row, a long gap, and a million rows of one height.
   */
  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "ods", "xls"})
  void cardsAreThoseThatTheSheetShows(String format) throws IOException {
    Table table = read(saved("cards." + format));

    assertThat(shown(table))
        .containsExactly(
            "00123|Győző|Példa|2031-05-31",
            "007|Minta|Minta|2031-12-30",
            "999999999999999|Anna  Mária|Δείγμα|2031-02-03",
            // In XLS, LibreOffice has saved this formula's text as 0, which would show as 00000.
            format.equals("xls")
                ? "serial: the formula has no result; put its value in its place."
                : "F-1||Példa|2031-06-01",
            "42||Образец|2031-05-31",
            "LAST|Minta|Példa|2031-05-31");
    assertThat(table.rows()).extracting(Table.Row::number).containsExactly(4, 5, 6, 7, 8, 20_001);
    assertThat(table.notes())
        .contains(
            "The sheet \"Cards\" was read.",
            "Rows that are hidden or filtered out are included: 1.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "ods", "xls"})
  void spoiltCellsAreRefusedWithTheirCauses(String format) throws IOException {
    assertThat(shown(read(saved("spoilt." + format))))
        .zipSatisfy(
            List.of(
                "digits are lost",
                "into a date",
                "shows as something else",
                "is a number",
                "shows an error",
                "with no day",
                "has a time of day",
                "shows as something else",
                "a time, and no date"),
            (problem, cause) -> assertThat(problem).contains(cause));
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "ods", "xls"})
  void daysCountedFrom1904GiveTheSameDate(String format) throws IOException {
    assertThat(shown(read(saved("from-1904." + format))))
        .containsExactly("1|Minta|Példa|2031-05-31");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "ods", "xls"})
  void sheetIsReadByItsNameThoughItIsHidden(String format) throws IOException {
    byte[] file = saved("cards." + format);

    assertThat(shown(read(file, Map.of(Setting.SHEET, "Old"))))
        .containsExactly("OLD|Minta|Példa|2031-05-31");
    assertThatThrownBy(() -> read(file, Map.of(Setting.SHEET, "Blank")))
        .hasMessage("The sheet \"Blank\" is empty.");
    assertThatThrownBy(() -> read(file, Map.of(Setting.SHEET, "May")))
        .hasMessage("The workbook has no sheet \"May\".");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ods", "xls"})
  void passwordIsNamed(String format) throws IOException {
    assertThat(refusal(saved("password." + format))).hasMessageContaining("by a password");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xlsx", "ods", "xls"})
  void halfAFileIsCalledDamaged(String format) throws IOException {
    byte[] file = saved("cards." + format);

    assertThat(refusal(Arrays.copyOf(file, file.length / 2))).hasMessageContaining("is damaged");
  }

  @Property(seed = "6")
  void anyDamageToAnXlsFileGivesRowsOrARefusalAndNoCrash(
      @ForAll @Size(min = 1, max = 6) byte[] damage, @ForAll int place) throws IOException {
    byte[] file = saved("cards.xls");
    System.arraycopy(
        damage, 0, file, Math.floorMod(place, file.length - damage.length), damage.length);
    try {
      assertThat(read(file).rows()).isNotEmpty();
    } catch (TableException refusal) {
      assertThat(refusal.sentence()).endsWith(".");
    }
  }
}
