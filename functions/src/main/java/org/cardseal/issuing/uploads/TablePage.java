package org.cardseal.issuing.uploads;

import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.table.Heading;
import org.cardseal.documents.table.Table;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.json.Json;

/** A {@link Table} with as many of its {@code total} rows as fit one reply. */
record TablePage(
    Map<String, String> headers,
    List<String> ignored,
    List<Heading> headings,
    List<String> notes,
    List<Coded> codedNotes,
    List<Table.Row> rows,
    int total) {
  /** Of rows as JSON. With escaping, this stays within a Lambda's reply of 6 MB. */
  private static final int PAGE_BYTES = 3 << 20;

  /** The page that starts after {@code from} rows. */
  static TablePage of(Table table, int from) {
    int total = table.rows().size();
    int start = Math.min(from, total);
    int end = start;
    for (int bytes = 0; end < total && bytes < PAGE_BYTES; end++) {
      bytes += Bytes.utf8(Json.text(table.rows().get(end))).length();
    }
    List<Table.Row> rows = table.rows().subList(start, end);
    return new TablePage(
        table.headers(),
        table.ignored(),
        table.headings(),
        table.notes(),
        table.codedNotes(),
        rows,
        total);
  }
}
