package org.cardseal.documents.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cardseal.documents.table.Tables.HEADER;
import static org.cardseal.documents.table.Tables.read;
import static org.cardseal.documents.table.Tables.refusal;
import static org.cardseal.documents.table.Tables.shown;
import static org.junit.jupiter.api.Named.named;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.cardseal.bytes.Bytes;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
  private static final String CLEAN =
      HEADER + "00123,Győző,Példa,2031-12-30\nHU/2,,Minta,2031-02-03\n";
  private static final List<String> CARDS =
      List.of("00123|Győző|Példa|2031-12-30", "HU/2||Minta|2031-02-03");
  private static final String FIRST =
      "{\"serial\":\"00123\",\"givenName\":\"Győző\",\"familyName\":\"Példa\",\"expires\":\"2031-12-30\"}";
  private static final String SECOND =
      "{\"Valid until\":\"03.02.2031\",\"serial\":\"HU/2\",\"givenName\":\"\",\"Surname\":\"Minta\",\"x\":1}";

  static Stream<Named<String>> forms() {
    return Stream.of(
        named("clean", CLEAN),
        named("byte-order mark", "\uFEFF" + CLEAN),
        named("Windows line ends", CLEAN.replace("\n", "\r\n")),
        named("old Mac line ends", CLEAN.replace("\n", "\r")),
        named("no last line end", CLEAN.strip()),
        named("semicolons", CLEAN.replace(',', ';')),
        named("tabs", CLEAN.replace(',', '\t')),
        named("sep= line", "\uFEFFsep=~\r\n" + CLEAN.replace(',', '~')),
        named("title rows", "Cards, spring;\n\nserial,all\n" + CLEAN),
        named("blank rows", CLEAN.replace("\n", "\n\n  \n,,,\n")),
        named("code fence", "```csv\r\n" + CLEAN + "```\r\n"),
        named("code fence around a sep= line", "```\nsep=~\n" + CLEAN.replace(',', '~') + "```"),
        named("code fence around JSON", "```json\n[" + FIRST + "," + SECOND + "]\n```\n"),
        named("stray spaces", CLEAN.replace(",", "\u00A0 , ")),
        named("quotes after spaces", CLEAN.replace("Példa", " \"Példa\" ")),
        named("protected zeros", CLEAN.replace("00123", "=\"00123\"")),
        named("extra column", CLEAN.replace("\n", ",note\n")),
        named("numbered empty rows", CLEAN.replace("\n", ",No.\n") + ",,,,3\n,,,,4\n"),
        named("extra column with a remark", CLEAN.replace("\n", ",Surname (at birth)\n")),
        named("repeated header", CLEAN.replace("HU/2", HEADER + "HU/2")),
        named(
            "other headers in another order",
            "VALID UNTIL (dd.mm.yyyy);Surname*;first_name;Card no.\n"
                + "30.12.2031;Példa;Győző;00123\n03.02.2031;Minta;;HU/2"),
        named("Hungarian headers", CLEAN.replace(HEADER, "Sorszám,UTÓNÉV,Vezeteknev,Lejárat\n")),
        named("JSON", "[" + FIRST + ",\n" + SECOND + "]"),
        named("JSON as the API takes it", "{ \"cards\": [" + FIRST + "," + SECOND + "]}"),
        named("JSON Lines", "\uFEFF" + FIRST + "\r\n\r\n" + SECOND));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void fileAsAnOfficeSavesItGivesTheSameCards(String file) {
    assertThat(shown(read(file))).isEqualTo(CARDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
  void unicodeTextGivesTheSameCards(String charset) {
    assertThat(shown(read(CLEAN.replace(',', '\t').getBytes(Charset.forName(charset)))))
        .isEqualTo(CARDS);
  }

  @Test
  void codePageThatTheFileDoesNotSettleIsAskedForWithBothReadings() {
    byte[] file = CLEAN.getBytes(Charset.forName("windows-1250"));

    TableException refusal = refusal(file);

    assertThat(refusal.setting()).contains(Setting.ENCODING);
    assertThat(refusal.answers().toString()).contains("Győző", "Gyõzõ").doesNotContain("1251");
    assertThat(shown(read(file, Map.of(Setting.ENCODING, "windows-1250")))).isEqualTo(CARDS);
  }

  @Test
  void codePageNeedsNoAnswerIfAllGiveTheSameCards() {
    String file = "serial,givenName,familyName,expires,town\n1,José,Müller,2031-12-30,Győr";

    assertThat(shown(read(file.getBytes(Charset.forName("windows-1250")))))
        .containsExactly("1|José|Müller|2031-12-30");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Образец",
    "windows-1253, Δείγμα",
    "windows-1257, Bērziņš",
    "IBM850, René",
    "x-MacRoman, René"
  })
  void otherLegacyEncodingIsNeverGuessed(String charset, String name) {
    byte[] file = (HEADER + "1,," + name + ",2031-12-30").getBytes(Charset.forName(charset));

    assertThat(refusal(file).setting()).contains(Setting.ENCODING);
    assertThat(shown(read(file, Map.of(Setting.ENCODING, charset))))
        .containsExactly("1||" + name + "|2031-12-30");
  }

  @Test
  void utf8FileIsNotGarbledByAWrongSetting() {
    assertThatThrownBy(() -> read(CLEAN.getBytes(UTF_8), Map.of(Setting.ENCODING, "1250")))
        .hasMessageContaining("is in UTF-8");
  }

  @Test
  void strayByteInUtf8IsRefusedWithItsLine() {
    byte[] file = CLEAN.getBytes(UTF_8);
    file[file.length - 13] = (byte) 0xe1;

    assertThat(refusal(file)).hasMessageStartingWith("Line 3 has a letter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1.2E+17,A,B,2031-12-30       | serial: "1.2E+17" is a long number
          "1,23457E+17",A,B,2031-12-30 | serial: "1,23457E+17" is a long number
          1,Gy?z?,B,2031-12-30         | givenName: "Gy?z?" has lost letters
          1,A,PÃ©lda,2031-12-30        | familyName: "PÃ©lda" was garbled
          1,A,#N/A,2031-12-30          | familyName: "#N/A" is a spreadsheet's error
          1,A,#HIÁNYZIK,2031-12-30     | familyName: "#HIÁNYZIK" is a spreadsheet's error
          1,A,#N/D,2031-12-30          | familyName: "#N/D" is a spreadsheet's error
          1,A,Err:502,2031-12-30       | familyName: "Err:502" is a spreadsheet's error
          1,A,TĂłth,2031-12-30         | familyName: "TĂłth" was garbled
          1,A,WeiÃŸ,2031-12-30         | familyName: "WeiÃŸ" was garbled
          1,A,РџРµС‚СЂРѕРІ,2031-12-30  | familyName: "РџРµС‚СЂРѕРІ" was garbled
          Dec-24,A,B,2031-12-30        | serial: "Dec-24" was turned into a date
          1,A,B, Jr,2031-12-30         | The headers have 4 cells, and this row 5.
          1,A,B                        | The headers have 4 cells, and this row 3.
          """)
  void spoiltRowIsNamedWithItsCause(String row, String problem) {
    assertThat(shown(read(HEADER + row)).get(0)).startsWith(problem);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RÓŻA", "PĂŞCAN", "KRÍŽ", "Tóth", "Weiß", "Michał", "Петров", "Δείγμα", "Bērziņš", "João"
      })
  void soundNameIsNotTakenForAGarbledOne(String name) {
    assertThat(shown(read(HEADER + "#HU,," + name + ",2031-12-30")))
        .containsExactly("#HU||" + name + "|2031-12-30");
  }

  @Test
  void columnWithNoHeaderDoesNotJoinTheOnlyOneThatHas() {
    TableReader reader =
        new TableReader("parking", List.of(Column.serial("serial", "Serial")), Map.of());
    assertThat(
            reader
                .read(Bytes.utf8("serial;\nA1;lost in March\n"))
                .rows()
                .get(0)
                .values()
                .get("serial")
                .asText())
        .isEqualTo("A1");
  }

  @Test
  void duplicateSerialIsReportedOnBothRowsWithBothNumbers() {
    Table table =
        read("Title\n" + HEADER + "7,A,B,2031-12-30\n\n8,A,B,2031-12-30\n 7,C,D,2031-12-30");

    String problem = "serial: \"7\" is a duplicate, in rows 3 and 6.";
    assertThat(shown(table)).containsExactly(problem, "8|A|B|2031-12-30", problem);
  }

  @Test
  void fileThatIsNoTableOfCardsIsRefusedWithTheCause() {
    assertThat(refusal("")).hasMessage("The file is empty.");
    assertThat(refusal(HEADER)).hasMessage("The file has no rows of data.");
    assertThat(refusal("serial;Name;Surname;expires\n"))
        .hasMessageContainingAll("givenName", "\"Name\"");
    assertThat(refusal("Card no," + CLEAN))
        .hasMessageStartingWith("Both \"Card no\" and \"serial\"");
    assertThat(refusal(CLEAN + "3,\"A,B,2031-12-30\n"))
        .hasMessageStartingWith("Row 4 has a double quote");
    assertThat(refusal("[" + FIRST + ",\n]")).hasMessageContaining("line 2");
    assertThat(refusal("<html><table>")).hasMessageContaining("a web page");
    assertThat(refusal("%PDF-1.7")).hasMessageContaining("not a table");
    assertThat(refusal(new byte[TableReader.MAX_FILE_BYTES + 1])).hasMessageContaining("32 MB");
    assertThat(refusal(HEADER + "1\n".repeat(TableReader.MAX_ROWS + 1)))
        .hasMessageContaining("200000 rows");
  }

  @Test
  void jsonRecordOfAnotherTypeOrWithoutAFieldIsRefused() {
    assertThat(
            shown(
                read(
                    FIRST.replace("{", "{\"type\":\"parking\",") + SECOND.replace("\"\"", "null"))))
        .containsExactly("type: this is not disability.", "givenName: this is missing.");
  }

  @Test
  void nestedJsonRecordPassesAsItIs() {
    assertThat(read("{\"nam\":{\"fn\":\" A\"}}").rows().get(0).values())
        .hasToString("{\"nam\":{\"fn\":\" A\"},\"type\":\"disability\"}");
  }

  @Property(seed = "6")
  void anyDamageGivesRowsOrARefusalAndNoCrash(
      @ForAll @Size(max = 6) byte[] damage, @ForAll int place, @ForAll boolean json) {
    byte[] file = (json ? "[" + FIRST + "," + SECOND + "]" : CLEAN).getBytes(UTF_8);
    System.arraycopy(
        damage, 0, file, Math.floorMod(place, file.length - damage.length), damage.length);
    try {
      assertThat(read(file).rows()).isNotEmpty();
    } catch (TableException refusal) {
      assertThat(refusal.sentence()).endsWith(".");
    }
  }
}
