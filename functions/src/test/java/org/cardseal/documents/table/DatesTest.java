package org.cardseal.documents.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.cardseal.documents.table.Tables.read;
import static org.cardseal.documents.table.Tables.refusal;
import static org.cardseal.documents.table.Tables.shown;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2031-12-30",
        "30.12.2031",
        "30. 12. 2031",
        "30.12.2031.",
        "30/12/2031",
        "12/30/2031",
        "30-12-2031",
        "2031. 12. 30.",
        "2031.12.30",
        "2031/12/30",
        "2031-12-30 00:00:00",
        "2031-12-30T00:00:00.000Z",
        "30.12.2031 0:00",
        "2031. 12. 30. 0:00:00",
        "12/30/2031 12:00:00 AM",
        "30 Dec 2031",
        "30-DEC-2031",
        "December 30, 2031",
        "30.12.2031 г."
      })
  void usualSpellingIsRead(String date) {
    assertThat(days(read(file(date)))).containsExactly("2031-12-30");
  }

  @ParameterizedTest
  @CsvSource({
    "31.02.2030, is not a date.",
    "30/12/31, year of two digits",
    "48212, is a number",
    "2031-12-30T23:00:00Z, time of day",
    "12/30/2031 12:00:00 PM, time of day",
    "next year, such as 2031-12-30"
  })
  void dateInDoubtIsRefusedWithTheCause(String date, String cause) {
    assertThat(shown(read(file(date))).get(0))
        .startsWith("expires: \"" + date + "\"")
        .contains(cause);
  }

  @Test
  void oneDateSettlesTheOrderForTheWholeFile() {
    assertThat(days(read(file("03/04/2031", "30/12/2031")))).startsWith("2031-04-03");
    assertThat(days(read(file("03/04/2031", "12/30/2031")))).startsWith("2031-03-04");
  }

  @ParameterizedTest
  @CsvSource({
    "01/03/2031, 01/13/2031, month",
    "01/03/2031, 13/01/2031, day",
    "01-03-2031, 13-01-2031, day",
    "01.03.2031, 01.13.2031, month"
  })
  void oneOddRowAmongManyIsNamedInAQuestion(String usual, String odd, String first) {
    TableException refusal = refusal(file(49, usual, odd));

    assertThat(refusal).hasMessageContainingAll('"' + odd + "\" in row 51", first);
    assertThat(refusal.setting()).contains(Setting.DATE_ORDER);
    assertThat(refusal.answers().toString()).contains("1 March", "3 January");
  }

  @Test
  void answerThatContradictsTheOddRowRefusesOnlyThatRow() {
    byte[] file = file(49, "01/03/2031", "01/13/2031").getBytes(UTF_8);

    List<String> rows = shown(read(file, Map.of(Setting.DATE_ORDER, "day-first")));

    assertThat(rows.subList(0, 49)).allMatch(row -> row.endsWith("2031-03-01"));
    assertThat(rows.get(49)).endsWith("is not a date.");
  }

  @Test
  void orderIsAskedForOnlyIfFewRowsShowItAndManyDependOnThem() {
    String odd = "13/01/2031";

    assertThat(days(read(file(4, "01/03/2031", odd)))).startsWith("2031-03-01");
    assertThat(refusal(file(5, "01/03/2031", odd))).hasMessageContaining("row 7");
    assertThat(refusal(file(49, "01/03/2031", odd, odd, odd)))
        .hasMessageContainingAll("row 51", "row 52", "row 53");
    assertThat(refusal(file(49, "01/03/2031", odd, odd, odd, odd)))
        .hasMessageContaining("row 53 and their repeats");
    assertThat(days(read(file(49, "01/03/2031", odd, "14/01/2031", "15/01/2031", "16/01/2031"))))
        .startsWith("2031-03-01");
    assertThat(days(read(file(49, "01.03.2031", "13.01.2031")))).startsWith("2031-03-01");
  }

  @Test
  void dotsPutTheDayFirstAndEqualNumbersNeedNoOrder() {
    assertThat(days(read(file("03.04.2031", "05/05/2031"))))
        .containsExactly("2031-04-03", "2031-05-05");
  }

  @Test
  void orderThatNoDateSettlesIsAskedFor() {
    String file = file("2031-12-30", "03/04/2031", "30.12.2031");

    TableException refusal = refusal(file);

    assertThat(refusal).hasMessageContaining("\"03/04/2031\" in row 3");
    assertThat(refusal.setting()).contains(Setting.DATE_ORDER);
    assertThat(refusal.answers().toString()).contains("3 April", "4 March");
    assertThat(days(read(file.getBytes(UTF_8), Map.of(Setting.DATE_ORDER, "day-first"))))
        .contains("2031-04-03");
  }

  @Test
  void datesThatDisagreeAreRefused() {
    assertThat(refusal(file("30/12/2031", "12/30/2031"))).hasMessageContainingAll("row 2", "row 3");
    assertThat(refusal(file("03.04.2031", "12.30.2031")).setting()).contains(Setting.DATE_ORDER);
    assertThat(refusal(file("12.13.2031"))).hasMessageContaining("or is mistyped");
  }

  @Test
  void dateOfBirthMayBeAYearOrAMonth() {
    TableReader reader = new TableReader("any", List.of(Column.birthDate("dob", "Born")), Map.of());

    assertThat(shown(reader.read(Bytes.utf8("Born\n1939\n1939-02\n3.2.1939"))))
        .containsExactly("1939", "1939-02", "1939-02-03");
  }

  private static String file(int count, String usual, String... last) {
    return file(
        Stream.concat(Collections.nCopies(count, usual).stream(), Stream.of(last))
            .toArray(String[]::new));
  }

  private static String file(String... dates) {
    return IntStream.range(0, dates.length)
        .mapToObj(i -> i + ",A,B,\"" + dates[i] + "\"\n")
        .collect(Collectors.joining("", Tables.HEADER, ""));
  }

  private static List<String> days(Table table) {
    assertThat(table.rows()).allMatch(row -> row.problems().isEmpty());
    return table.rows().stream().map(row -> row.values().get("expires").asText()).toList();
  }
}
