package org.cardseal.documents.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Finds the header row among a file's first lines, and gathers the rows below it. */
final class Grid {
  /** Leaves room for a title and an export's details above the header. */
  static final int TOP_LINES = 50;

  private final Headers headers;
  private final Iterator<Line> rest;
  private final List<Line> top = new ArrayList<>();
  private int headerAt;
  private Set<Column> found = Set.of();

  /** Reads the first lines of {@code lines}, none of which is blank. */
  Grid(Iterator<Line> lines, Headers headers) {
    this.headers = headers;
    rest = lines;
    while (top.size() < TOP_LINES && found.size() < headers.columns().size() && lines.hasNext()) {
      Line line = lines.next();
      Set<Column> named = headers.named(line);
      if (named.size() > found.size()) {
        found = named;
        headerAt = top.size();
      }
      top.add(line);
      if (found.size() > 1 && isComplete()) {
        break;
      }
    }
  }

  /** How many columns the likeliest header row names. */
  int score() {
    return found.size();
  }

  /** How many cells that row has. */
  int width() {
    return top.isEmpty() ? 0 : top.get(headerAt).cells().size();
  }

  boolean isComplete() {
    return !found.isEmpty() && missing().isEmpty();
  }

  /**
   * The rows.
   *
   * @param delimited whether a row of another width than the header's has slipped out of place
   */
  Extract extract(boolean delimited) {
    if (!isComplete()) {
      throw noHeader();
    }
    Line header = top.get(headerAt);
    Extract extract = new Extract();
    Map<String, Integer> places = places(header, extract);
    if (headerAt > 0) {
      extract.notes.add(
          "The headers are in row " + header.number() + ". What is above is left out.");
    }
    int needed = Collections.max(places.values()) + 1;
    AtomicInteger unfilled = new AtomicInteger();
    Consumer<Line> gather =
        line -> {
          // A report repeats its headers on each page.
          if (!line.cells().equals(header.cells())) {
            Map<String, Cell> cells = new HashMap<>();
            places.forEach((name, place) -> cells.put(name, line.cell(place)));
            cells.values().removeIf(Cell::isEmpty);
            String problem = delimited ? slip(line, header.cells().size(), needed) : null;
            if (cells.isEmpty() && problem == null) {
              unfilled.incrementAndGet();
            } else {
              extract.add(new Extract.Entry(line.number(), cells, null, problem));
            }
          }
        };
    top.subList(headerAt + 1, top.size()).forEach(gather);
    rest.forEachRemaining(gather);
    if (unfilled.get() > 0) {
      extract.notes.add(
          "Rows left out as they are filled only in unused columns: " + unfilled + ".");
    }
    return extract;
  }

  TableException noHeader() {
    if (top.isEmpty()) {
      return new TableException("The file is empty.");
    }
    Line likeliest = top.get(headerAt);
    String seen =
        likeliest.cells().stream()
            .filter(cell -> !cell.isEmpty())
            .limit(12)
            .map(cell -> Refusal.quote(cell.text()))
            .collect(Collectors.joining(", "));
    String wanted =
        missing().stream()
            .map(column -> column.name() + " (" + column.label() + ")")
            .collect(Collectors.joining(", "));
    return new TableException(
        "No column is headed %s. Row %d has %s. Add or rename the headers."
            .formatted(wanted.isEmpty() ? "as expected" : wanted, likeliest.number(), seen));
  }

  private List<Column> missing() {
    return headers.columns().stream()
        .filter(column -> column.required() && !found.contains(column))
        .toList();
  }

  private Map<String, Integer> places(Line header, Extract extract) {
    Map<String, Integer> places = new HashMap<>();
    for (int i = 0; i < header.cells().size(); i++) {
      String text = header.cell(i).text();
      Optional<Column> column = headers.column(text, header);
      if (column.isPresent()) {
        String earlier = extract.headers.put(column.get().name(), text);
        if (earlier != null) {
          throw new TableException(
              "Both %s and %s in row %d could be the column %s. Rename or remove one."
                  .formatted(
                      Refusal.quote(earlier),
                      Refusal.quote(text),
                      header.number(),
                      column.get().name()));
        }
        places.put(column.get().name(), i);
      } else if (!text.isEmpty()) {
        extract.ignore(text);
      }
    }
    return places;
  }

  private static @Nullable String slip(Line line, int width, int needed) {
    String counts =
        "The headers have %d cells, and this row %d.".formatted(width, line.cells().size());
    if (!line.isBlankFrom(width)) {
      return counts + " A value that holds the separator must be in double quotes.";
    }
    return line.cells().size() < needed ? counts : null;
  }
}
