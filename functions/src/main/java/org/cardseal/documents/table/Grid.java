package org.cardseal.documents.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/** Finds the header row among a file's first lines, and gathers the rows below it. */
final class Grid {
  /** Leaves room for a title and an export's details above the header. */
  static final int TOP_LINES = 50;

  /** So far below the headers, a sample of each column is looked for. */
  private static final int SAMPLE_LINES = 20;

  private final Iterator<Line> rest;
  private final List<Line> top = new ArrayList<>();
  private final int headerAt;
  private final HeaderRow header;

  /** Reads the first lines of {@code lines}, none of which is blank. */
  Grid(Iterator<Line> lines, Headers headers) {
    rest = lines;
    HeaderRow best = new HeaderRow(new Line(0, List.of()), headers);
    List<Integer> scores = new ArrayList<>();
    int at = 0;
    while (top.size() < TOP_LINES && best.score() < headers.columns().size() && lines.hasNext()) {
      Line line = lines.next();
      HeaderRow row = new HeaderRow(line, headers);
      if (row.score() > best.score()) {
        best = row;
        at = top.size();
      }
      top.add(line);
      scores.add(row.score());
      if (best.score() > 1 && best.isComplete()) {
        break;
      }
    }
    boolean isFound = best.isComplete() || top.isEmpty();
    headerAt = isFound ? at : likeliest(top, scores);
    header = isFound ? best : new HeaderRow(top.get(headerAt), headers);
  }

  /** How many columns the likeliest header row names. */
  int score() {
    return header.score();
  }

  /** How many cells that row has. */
  int width() {
    return header.line().cells().size();
  }

  boolean isComplete() {
    return header.isComplete();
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
    Extract extract = new Extract();
    Map<String, Integer> places = header.describe(extract, below());
    if (headerAt > 0) {
      extract.notes.add(
          Coded.of(
              "table-header-row",
              "The headers are in row {}. What is above is left out.",
              header.line().number()));
    }
    int needed = Collections.max(places.values()) + 1;
    AtomicInteger unfilled = new AtomicInteger();
    Consumer<Line> gather =
        line -> {
          // A report repeats its headers on each page.
          if (!line.cells().equals(header.line().cells())) {
            Map<String, Cell> cells = new HashMap<>();
            places.forEach((name, place) -> cells.put(name, line.cell(place)));
            cells.values().removeIf(Cell::isEmpty);
            Coded problem = delimited ? slip(line, width(), needed) : null;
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
          Coded.of(
              "table-rows-unfilled",
              "Rows left out as they are filled only in unused columns: {}.",
              unfilled));
    }
    return extract;
  }

  TableException noHeader() {
    return top.isEmpty()
        ? new TableException(Coded.of("table-empty", "The file is empty."))
        : header.incomplete(below());
  }

  /** The first lines below the headers. */
  private List<Line> below() {
    while (top.size() <= headerAt + SAMPLE_LINES && rest.hasNext()) {
      top.add(rest.next());
    }
    return top.subList(headerAt + 1, top.size());
  }

  /** The first line that names the most columns. A title is told by its few filled cells. */
  private static int likeliest(List<Line> lines, List<Integer> scores) {
    long widest = lines.stream().mapToLong(Line::filled).max().orElse(0);
    int at = -1;
    for (int i = 0; i < lines.size(); i++) {
      boolean isTitle = scores.get(i) < 2 && 2 * lines.get(i).filled() <= widest;
      if (!isTitle && (at < 0 || scores.get(i) > scores.get(at))) {
        at = i;
      }
    }
    return Math.max(at, 0);
  }

  private static @Nullable Coded slip(Line line, int width, int needed) {
    int cells = line.cells().size();
    if (!line.isBlankFrom(width)) {
      return Coded.of(
          "row-too-long",
          "The headers have {} cells, and this row {}. A value that holds the separator must be in double quotes.",
          width,
          cells);
    }
    return cells < needed
        ? Coded.of("row-too-short", "The headers have {} cells, and this row {}.", width, cells)
        : null;
  }
}
