package org.cardseal.types.dcc.issuing;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.dcc.Summary;
import org.cardseal.documents.table.Column;
import org.cardseal.documents.table.Vocabulary;
import org.cardseal.platform.input.Refusal;
import org.cardseal.types.CommonColumns;
import org.cardseal.types.dcc.transliteration.Icao9303;
import org.cardseal.types.dcc.valuesets.Codes;

/** The columns of a table of certificates. Each row fills those of one kind. */
final class DccColumns {
  private final Codes codes;

  private DccColumns(Codes codes) {
    this.codes = codes;
  }

  static List<Column> of(Codes codes) {
    DccColumns columns = new DccColumns(codes);
    return Stream.of(
            holder(),
            under("For a vaccination", columns.vaccination()),
            under("For a test", columns.test()),
            under("For a recovery", recovery()),
            under(Column.OPTIONAL_DETAILS, seldomNeeded()))
        .flatMap(List::stream)
        .toList();
  }

  /** A field of Annex V, to be a refusal's argument. The sentence calls it what the form does. */
  static Refusal.Worded mention(String field) {
    return new Refusal.Worded(field, quoted(field));
  }

  /** What the form calls a field of Annex V, in quotes. */
  static String quoted(String field) {
    return "“" + Summary.label(field) + "”";
  }

  private static List<Column> under(String section, List<Column> columns) {
    return columns.stream().map(column -> column.section(section)).toList();
  }

  private static List<Column> holder() {
    return List.of(
        CommonColumns.FAMILY_NAME.or("fn"),
        CommonColumns.GIVEN_NAME.or("gn"),
        Column.birthDate("dob", Summary.label("dob"))
            .or(Vocabulary.of("dateOfBirth"))
            .or("Birthday")
            .hint(
                "Such as 29.02.1980. The year, or the year and month, will do. Leave it empty only"
                    + " if it is unknown."),
        Column.text("co", Summary.label("co"))
            .or("Ország", "Land", "Pays")
            .hint("Where the vaccine was given or the test was made, as two letters, such as HU."));
  }

  private List<Column> vaccination() {
    return List.of(
        coded("vp", CodeSystem.PROPHYLAXIS),
        coded("mp", CodeSystem.PRODUCT),
        coded("ma", CodeSystem.MANUFACTURER, CodeSystem.DEVICE)
            .or("Manufacturer", "Test device")
            .hint("For an antigen test, choose its device here."),
        optional(Column::number, "dn").or("Dose"),
        optional(Column::number, "sd").or("Total doses").hint("A booster is 2 of 1, or 3 of 3."),
        optional(Column::date, "dt").or("Vaccinated on", "Vaccination date"));
  }

  private List<Column> test() {
    return List.of(
        coded("tt", CodeSystem.TEST_TYPE)
            .hint("An antigen test also needs its device, under “For a vaccination”."),
        optional(Column::moment, "sc").hint("Give its zone: 2027-08-20 12:03:00+02:00."),
        coded("tr", CodeSystem.TEST_RESULT),
        optional(Column::text, "tc").or("Test center").hint("A nucleic acid test needs it."),
        optional(Column::text, "nm").hint("For a nucleic acid test: its maker and name."));
  }

  private static List<Column> recovery() {
    return List.of(
        optional(Column::date, "fr"),
        optional(Column::date, "df").hint("At least 11 days after that test."),
        optional(Column::date, "du").hint("At most 180 days after that test."));
  }

  private static List<Column> seldomNeeded() {
    String transliterated = "Only if the passport differs from the usual transliteration.";
    return List.of(
        optional(Column::text, "fnt").hint(transliterated),
        optional(Column::text, "gnt").hint(transliterated),
        Column.text("nameLanguage", "Language of a Cyrillic name")
            .optional()
            .choices(Icao9303.CYRILLIC_LANGUAGES),
        optional(Column::text, "tg").hint("Always COVID-19."),
        optional(Column::text, "is").hint("If not this authority."),
        optional(Column::serial, "ci").or("UCI", "UVCI").hint("Leave it empty to have one made."),
        Column.serial("serial", "Serial number")
            .optional()
            .hint("Your own reference. A replacement needs a new one."),
        CommonColumns.EXPIRES
            .optional()
            .hint("If empty: a year for a vaccination, a week for a test, a recovery's last day."));
  }

  private Column coded(String field, CodeSystem... systems) {
    return optional(Column::text, field)
        .choices(Stream.of(systems).flatMap(system -> codes.choices(system).stream()).toList());
  }

  private static Column optional(BiFunction<String, String, Column> kind, String field) {
    return kind.apply(field, Summary.label(field)).optional();
  }
}
