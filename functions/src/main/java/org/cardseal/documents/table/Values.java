package org.cardseal.documents.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.platform.input.Refusal;

/** Turns a cell into the text that its column stands for, unless a spreadsheet has spoilt it. */
final class Values {
  /** A spreadsheet keeps 15 digits of a number, and turns the rest into zeros. */
  private static final int EXACT_DIGITS = 15;

  private static final Pattern SCIENTIFIC =
      Pattern.compile("(?i)[0-9]+(?:[.,][0-9]+E[-+]?|E\\+)[0-9]+");
  private static final Pattern ERROR = Pattern.compile("#(?:N/A|NV|\\p{Lu}{3,9}(?:/0)?[!?]|#+)");

  /**
   * Errors in other languages may lack the final ! or ?. A serial could look like one, so serials
   * are not tested against this.
   */
  private static final Pattern OTHER_ERROR =
      Pattern.compile("#[¡¿]?\\p{Lu}[\\p{Lu}_/.]+0?[!?]?|Err:[0-9]{3}");

  /** What an English spreadsheet saves of a serial such as 12/24. */
  private static final Pattern BECAME_DATE =
      Pattern.compile(
          "(?:[0-9]{1,2}-)?(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?:-[0-9]{2})?");

  /** Saving in a code page turns the letters that it lacks into question marks. */
  private static final Pattern LOST_LETTER = Pattern.compile("\\?[\\p{L}?]|\\p{L}\\?");

  /** UTF-8 that was opened as a Windows code page, and saved again. */
  private static final Pattern GARBLED =
      Pattern.compile("[ÃÄÅĂĹÎÐ][\u00A1-\u00B3\u00B5-\u00BFˇ‘‰]");

  private static final Pattern YEAR_OR_MONTH = Pattern.compile("[0-9]{4}(?:-[0-9]{2})?");
  private static final Pattern MONTH_AND_YEAR =
      Pattern.compile("(0?[1-9]|1[0-2]) ?[-./] ?([0-9]{4})");
  private static final String AS_TEXT = " Format the column as text, and enter it again.";

  private Values() {}

  /** The value of a cell that is not empty. It throws a {@link Refusal} that names the column. */
  static String of(Column column, Cell cell, Dates dates) {
    String name = column.name();
    if (cell.fault() != null) {
      throw Refusal.invalid("cell-unreadable", "{}.", cell.fault()).about(name);
    } else if (ERROR.matcher(cell.text()).matches()
        || (column.kind() != Column.Kind.SERIAL && OTHER_ERROR.matcher(cell.text()).matches())) {
      throw cell.invalid(name, "cell-is-error", "{} is a spreadsheet's error, not a value.");
    }
    return switch (column.kind()) {
      case SERIAL -> serial(name, cell);
      case TEXT -> text(name, cell);
      case NUMBER -> notADate(name, cell).text();
      case DATE -> dates.read(name, cell);
      case BIRTH_DATE -> birthDate(name, cell, dates);
      case MOMENT -> cell.text();
    };
  }

  private static String birthDate(String name, Cell cell, Dates dates) {
    Matcher month = MONTH_AND_YEAR.matcher(cell.text());
    if (cell.kind() == Cell.Kind.TEXT && month.matches()) {
      return month.group(2) + (month.group(1).length() == 1 ? "-0" : "-") + month.group(1);
    }
    return YEAR_OR_MONTH.matcher(cell.text()).matches() ? cell.text() : dates.read(name, cell);
  }

  private static String serial(String name, Cell cell) {
    if (cell.kind() == Cell.Kind.NUMBER) {
      if (!cell.text().matches("[0-9]+")) {
        throw cell.invalid(
            name,
            "cell-serial-is-fraction",
            "{} was stored as a fraction or a negative number." + AS_TEXT);
      } else if (!cell.format().matches("(?i)|general|@|#|0+")) {
        throw cell.invalid(
            name,
            "cell-serial-formatted",
            "{} is a number that its format shows as something else." + AS_TEXT);
      }
    } else if (BECAME_DATE.matcher(cell.text()).matches()) {
      throw cell.invalid(
          name, "cell-serial-became-date", "{} was turned into a date by a spreadsheet." + AS_TEXT);
    }
    return text(name, cell);
  }

  private static String text(String name, Cell cell) {
    String text = notADate(name, cell).text();
    boolean number = cell.kind() == Cell.Kind.NUMBER;
    if (SCIENTIFIC.matcher(text).matches() || (number && text.length() > EXACT_DIGITS)) {
      throw cell.invalid(
          name,
          "cell-rounded",
          "{} is a long number that a spreadsheet has rounded to scientific notation, so digits are lost."
              + AS_TEXT);
    } else if (LOST_LETTER.matcher(text).find()) {
      throw cell.invalid(
          name,
          "cell-lost-letters",
          "{} has lost letters, which became \"?\". Save the original as .xlsx or \"CSV UTF-8\".");
    } else if (GARBLED.matcher(text).find() || Decoding.isMisreadUtf8(text)) {
      throw cell.invalid(
          name, "cell-garbled", "{} was garbled when the file was opened in a wrong encoding.");
    }
    // The format 00000 is how a sheet shows 123 as 00123.
    return number && cell.format().matches("0+")
        ? "0".repeat(Math.max(0, cell.format().length() - text.length())) + text
        : text;
  }

  private static Cell notADate(String name, Cell cell) {
    if (cell.kind() == Cell.Kind.DATE) {
      throw Refusal.invalid(
              "cell-became-date", "the spreadsheet has turned this into a date." + AS_TEXT)
          .about(name);
    }
    return cell;
  }
}
