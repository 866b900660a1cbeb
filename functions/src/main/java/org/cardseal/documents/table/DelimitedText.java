package org.cardseal.documents.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;

/** CSV and TSV. The separator is the one that a {@code sep=} line or the header row shows. */
final class DelimitedText {
  private static final String SEPARATORS = ",;\t|";
  private static final List<String> SEPARATOR_NAMES =
      List.of("commas", "semicolons", "tabs", "bars");
  private static final Pattern SEP_LINE =
      Pattern.compile("(?i)[\\r\\n]*+\"?sep=([^\\r\\n\"])\"?[,; \\t]*+(?:\\r\\n|\\r|\\n)");

  /** How exports keep a spreadsheet from taking 00123 for a number. */
  private static final Pattern PROTECTED = Pattern.compile("=\"([^\"]*)\"");

  /** Bounds the memory that one row of bare separators takes. */
  private static final int MAX_LINE_CHARACTERS = 1 << 20;

  private DelimitedText() {}

  static Extract read(String whole, Headers headers) {
    requireShortLines(whole);
    Matcher declared = SEP_LINE.matcher(whole);
    boolean isDeclared = declared.lookingAt();
    String text = isDeclared ? whole.substring(declared.end()) : whole;
    Grid best = null;
    char chosen = 0;
    TableException broken = null;
    for (char separator : (isDeclared ? declared.group(1) : SEPARATORS).toCharArray()) {
      try {
        Grid grid = new Grid(lines(text, separator), headers);
        if (best == null
            || grid.score() > best.score()
            || (grid.score() == best.score() && grid.width() > best.width())) {
          best = grid;
          chosen = separator;
        }
      } catch (TableException quotes) {
        broken = broken == null ? quotes : broken;
      }
    }
    if (best == null || (best.score() == 0 && broken != null)) {
      throw Objects.requireNonNull(broken);
    }
    Extract extract = best.extract(true);
    int known = SEPARATORS.indexOf(chosen);
    String symbol = String.valueOf(chosen);
    Refusal.Worded separator =
        new Refusal.Worded(symbol, known < 0 ? symbol : SEPARATOR_NAMES.get(known));
    extract.notes.add(0, Coded.of("table-separator", "Values are separated by {}.", separator));
    return extract;
  }

  private static void requireShortLines(String text) {
    if (text.lines().anyMatch(line -> line.length() > MAX_LINE_CHARACTERS)) {
      throw new TableException(
          Coded.of(
              "table-line-too-long",
              "The file has a line of over a million characters. It is no table."));
    }
  }

  private static Iterator<Line> lines(String text, char separator) {
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(separator).setIgnoreSurroundingSpaces(true).get();
    CSVParser parser;
    try {
      parser = CSVParser.parse(text, format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Iterator<CSVRecord> records = parser.iterator();
    return Stream.generate(() -> next(parser, records))
        .takeWhile(Optional::isPresent)
        .map(Optional::orElseThrow)
        .filter(line -> !line.isBlank())
        .iterator();
  }

  private static Optional<Line> next(CSVParser parser, Iterator<CSVRecord> records) {
    int number = (int) parser.getRecordNumber() + 1;
    try {
      return records.hasNext()
          ? Optional.of(new Line(number, records.next().stream().map(DelimitedText::cell).toList()))
          : Optional.empty();
    } catch (UncheckedIOException quotes) {
      throw new TableException(
          Coded.of(
              "table-open-quote",
              "Row {} has a double quote that is not closed, or text after a closing one. Within quotes, a double quote is written twice.",
              number));
    }
  }

  private static Cell cell(String text) {
    Matcher kept = PROTECTED.matcher(text);
    return Cell.text(kept.matches() ? kept.group(1) : text);
  }
}
