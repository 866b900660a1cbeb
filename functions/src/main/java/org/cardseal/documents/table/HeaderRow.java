package org.cardseal.documents.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;

/** A line, taken as the row of headers. */
final class HeaderRow {
  private final Line line;
  private final List<Headers.Match> matches;
  private final Set<Column> found;
  private final List<Column> missing;

  HeaderRow(Line line, Headers headers) {
    this.line = line;
    matches = headers.match(line.cells().stream().map(Cell::text).toList());
    Set<Column> named =
        matches.stream()
            .map(Headers.Match::column)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    found = named;
    missing =
        headers.columns().stream()
            .filter(column -> column.required() && !named.contains(column))
            .toList();
  }

  Line line() {
    return line;
  }

  /** How many columns it names. */
  int score() {
    return found.size();
  }

  boolean isComplete() {
    return !found.isEmpty() && missing.isEmpty();
  }

  /** Notes the headers in {@code extract}, and returns each column's place, by its name. */
  Map<String, Integer> describe(Extract extract, List<Line> below) {
    extract.headings.addAll(headings(below));
    Map<String, Integer> places = new HashMap<>();
    for (Headers.Match match : matches) {
      String text = line.cell(match.place()).text();
      Column column = match.column();
      if (column == null) {
        extract.ignore(text);
        continue;
      }
      String earlier = extract.headers.put(column.name(), text);
      if (earlier != null) {
        throw new TableException(
            Coded.of(
                "table-column-twice",
                "Both {} and {} in row {} could be the column {}. Rename or remove one.",
                Refusal.quote(earlier),
                Refusal.quote(text),
                line.number(),
                column.name()),
            extract.headings);
      }
      places.put(column.name(), match.place());
    }
    return places;
  }

  /** The refusal of a file whose headers lack a column. */
  TableException incomplete(List<Line> below) {
    String seen =
        line.cells().stream()
            .filter(cell -> !cell.isEmpty())
            .limit(12)
            .map(cell -> Refusal.quote(cell.text()))
            .collect(Collectors.joining(", "));
    String wanted =
        missing.stream()
            .map(column -> column.name() + " (" + column.label() + ")")
            .collect(Collectors.joining(", "));
    return new TableException(
        Coded.of(
            "table-column-missing",
            "No column is headed {}. Row {} has {}. Add or rename the headers.",
            new Refusal.Worded(
                missing.stream().map(Column::name).collect(Collectors.joining(", ")),
                wanted.isEmpty() ? "as expected" : wanted),
            line.number(),
            seen),
        found.isEmpty() && isData() ? List.of() : headings(below));
  }

  private List<Heading> headings(List<Line> below) {
    List<Heading> headings = new ArrayList<>();
    for (Headers.Match match : matches) {
      int room = match.column() == null ? Heading.MOST : 2 * Heading.MOST;
      if (headings.size() < room && match.header().length() <= Heading.LONGEST) {
        headings.add(match.heading(sample(match.place(), below)));
      }
    }
    return headings;
  }

  /**
   * Whether a cell has a digit, as dates and serials do and headers seldom. To choose columns in a
   * file without headers would lose its first card.
   */
  private boolean isData() {
    return line.cells().stream().anyMatch(cell -> cell.text().chars().anyMatch(Character::isDigit));
  }

  private static Cell sample(int place, List<Line> below) {
    return below.stream()
        .map(row -> row.cell(place))
        .filter(cell -> !cell.sample().isEmpty())
        .findFirst()
        .orElse(Cell.EMPTY);
  }
}
