package org.cardseal.documents.table;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/** The cells of a file that belong to known columns, gathered before any is interpreted. */
final class Extract {
  /**
   * A row's cells by column.
   *
   * @param nested a JSON record that is no flat row, and goes to its type as it is
   * @param problem what is wrong with the row as a whole
   */
  record Entry(
      int number, Map<String, Cell> cells, @Nullable ObjectNode nested, @Nullable Coded problem) {}

  final Map<String, String> headers = new LinkedHashMap<>();
  final Set<String> ignored = new LinkedHashSet<>();
  final List<Heading> headings = new ArrayList<>();
  final List<Coded> notes = new ArrayList<>();
  final List<Entry> entries = new ArrayList<>();

  private int cells;

  void add(Entry entry) {
    entries.add(entry);
    cells += entry.cells().size();
    if (entries.size() > TableReader.MAX_ROWS || cells > TableReader.MAX_CELLS) {
      throw new TableException(
          Coded.of(
              "table-too-many-rows",
              "The file has more than {} rows or {} filled cells. Split it.",
              TableReader.MAX_ROWS,
              TableReader.MAX_CELLS));
    }
  }

  /** Notes a header that names no column. A hundred are enough to show what went wrong. */
  void ignore(String header) {
    if (ignored.size() < 100) {
      ignored.add(header.length() > 60 ? header.substring(0, 60) + "..." : header);
    }
  }
}
