package org.cardseal.documents.table;

import java.util.List;
import java.util.stream.Stream;

/**
 * A column that a table may have, and a field of the console's form.
 *
 * @param name the field of the request, and always an accepted header
 * @param label its name for a clerk, and also an accepted header
 * @param required whether a table must have the column; the type judges an empty cell
 * @param headers other usual headers; case, accents, spaces and punctuation do not count
 * @param choices the values that a form offers; empty for any
 * @param hint a sentence beside the form's field; may be empty
 * @param section the title under which the form folds the field away; empty if it is always shown
 */
public record Column(
    String name,
    String label,
    Kind kind,
    boolean required,
    List<String> headers,
    List<String> choices,
    String hint,
    String section,
    SentAs sentAs) {

  /** The section of the fields that most cards do without. */
  public static final String OPTIONAL_DETAILS = "Optional details";

  /** How a cell is read. Each ends up as a string. */
  public enum Kind {
    /** Text that no two rows may share, and that a spreadsheet must not have taken for a number. */
    SERIAL,
    TEXT,
    /** As typed; a spreadsheet's number becomes a plain decimal. */
    NUMBER,
    /** Any usual spelling of a day, which becomes YYYY-MM-DD. */
    DATE,
    /** As a date, but a year alone, or a month with its year, becomes YYYY or YYYY-MM. */
    BIRTH_DATE,
    /** As typed; a spreadsheet's date becomes an ISO date and time without an offset. */
    MOMENT
  }

  /**
   * What a request has for a cell. It is no {@link Kind}, as released clients know all of those.
   */
  public enum SentAs {
    STRING,
    /** The cell says yes or no, in any of the Union's languages. */
    BOOLEAN,
    /** The cell names a file, and whoever sends the row puts its content there, in base64. */
    PICTURE
  }

  public Column {
    headers = List.copyOf(headers);
    choices = List.copyOf(choices);
  }

  public static Column serial(String name, String label) {
    return of(name, label, Kind.SERIAL);
  }

  public static Column text(String name, String label) {
    return of(name, label, Kind.TEXT);
  }

  public static Column number(String name, String label) {
    return of(name, label, Kind.NUMBER);
  }

  public static Column date(String name, String label) {
    return of(name, label, Kind.DATE);
  }

  public static Column birthDate(String name, String label) {
    return of(name, label, Kind.BIRTH_DATE);
  }

  public static Column moment(String name, String label) {
    return of(name, label, Kind.MOMENT);
  }

  public static Column flag(String name, String label) {
    return of(name, label, Kind.TEXT, SentAs.BOOLEAN);
  }

  public static Column photo(String name, String label) {
    return of(name, label, Kind.TEXT, SentAs.PICTURE);
  }

  public Column optional() {
    return new Column(name, label, kind, false, headers, choices, hint, section, sentAs);
  }

  public Column or(String... otherHeaders) {
    List<String> all = Stream.concat(headers.stream(), Stream.of(otherHeaders)).toList();
    return new Column(name, label, kind, required, all, choices, hint, section, sentAs);
  }

  /** With the headers that the {@link Vocabulary} has for its name. */
  public Column inEveryLanguage() {
    return or(Vocabulary.of(name));
  }

  public Column choices(List<String> values) {
    return new Column(name, label, kind, required, headers, values, hint, section, sentAs);
  }

  public Column hint(String sentence) {
    return new Column(name, label, kind, required, headers, choices, sentence, section, sentAs);
  }

  public Column section(String title) {
    return new Column(name, label, kind, required, headers, choices, hint, title, sentAs);
  }

  private static Column of(String name, String label, Kind kind) {
    return of(name, label, kind, SentAs.STRING);
  }

  private static Column of(String name, String label, Kind kind, SentAs sentAs) {
    return new Column(name, label, kind, true, List.of(), List.of(), "", "", sentAs);
  }
}
