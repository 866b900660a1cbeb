package org.cardseal.documents.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;

/** Reads a file of credentials of one type. Its content, not its name, tells the format. */
public final class TableReader {
  public static final int MAX_FILE_BYTES = 32 << 20;
  public static final int MAX_ROWS = 200_000;

  /** Keeps a table within a heap of 512 MB. */
  static final int MAX_CELLS = 1_500_000;

  /** A hundred such rows fit one request of the API. */
  private static final int MAX_ROW_BYTES = 10_000;

  /** Many programs export a web page or XML, and name it .xls. */
  private static final Pattern MARKUP =
      Pattern.compile("(?i)\\s*+<(?:\\?xml|!doctype|html|head|meta|style|table)\\b");

  /** What a chat or a wiki puts around a table. The line is emptied, so rows keep their numbers. */
  private static final Pattern CODE_FENCE = Pattern.compile("(?m)^ *+`{3,}+ *+[A-Za-z]*+[ \\t]*+$");

  private final String type;
  private final List<Column> columns;
  private final Instructions given;

  public TableReader(String type, List<Column> columns, Map<Setting, String> settings) {
    this(type, columns, new Instructions(settings, Map.of(), Map.of()));
  }

  public TableReader(String type, List<Column> columns, Instructions given) {
    this.type = type;
    this.columns = List.copyOf(columns);
    this.given = given;
  }

  /**
   * Reads every row, each with all of its problems.
   *
   * @throws TableException if the file as a whole cannot be read, or not without a guess
   */
  public Table read(Bytes file) {
    Extract extract = extract(file);
    if (extract.entries.isEmpty()) {
      // A choice that was made for another file may be why, and the user must be able to undo it.
      boolean chosen = extract.headings.stream().anyMatch(Heading::chosen);
      throw new TableException(
          Coded.of("table-no-rows", "The file has no rows of data."),
          chosen ? extract.headings : List.of());
    }
    Dates dates = Dates.settle(extract, columns, given.settings().get(Setting.DATE_ORDER));
    List<Table.Row> rows = extract.entries.stream().map(entry -> row(entry, dates)).toList();
    columns.stream()
        .filter(column -> column.kind() == Column.Kind.SERIAL)
        .forEach(column -> markDuplicates(rows, column.name()));
    extract.headings.stream()
        .filter(Heading::doubtful)
        .map(
            heading ->
                Coded.of(
                    "table-header-doubtful",
                    "The column {} could hold the given name, the family name or both, so it is not used.",
                    Refusal.quote(heading.header())))
        .forEach(extract.notes::add);
    return new Table(
        extract.headers, List.copyOf(extract.ignored), extract.headings, extract.notes, rows);
  }

  private Extract extract(Bytes file) {
    Headers headers = new Headers(columns, given);
    if (file.length() > MAX_FILE_BYTES) {
      throw new TableException(
          Coded.of(
              "table-too-large", "The file is larger than {} MB. Split it.", MAX_FILE_BYTES >> 20));
    } else if (Workbook.recognises(file)) {
      return Workbook.read(file, headers, given.settings().get(Setting.SHEET));
    }
    return Decoding.read(
        file, given.settings().get(Setting.ENCODING), text -> extract(text, headers));
  }

  private Extract extract(String whole, Headers headers) {
    String text = CODE_FENCE.matcher(whole).replaceAll("");
    if (MARKUP.matcher(text).lookingAt()) {
      throw WrongFile.unreadFormat(WrongFile.MARKUP);
    }
    return JsonRecords.recognises(text)
        ? JsonRecords.read(text, type, headers)
        : DelimitedText.read(text, headers);
  }

  private Table.Row row(Extract.Entry entry, Dates dates) {
    ObjectNode values = entry.nested() == null ? Json.object() : entry.nested();
    values.put("type", type);
    List<Coded> problems = new ArrayList<>(0);
    for (Column column : entry.nested() == null ? columns : List.<Column>of()) {
      Cell cell = entry.cells().getOrDefault(column.name(), Cell.EMPTY);
      try {
        if (column.required() || !cell.isEmpty()) {
          String value = cell.isEmpty() ? "" : Values.of(column, cell, dates);
          if (column.sentAs() == Column.SentAs.BOOLEAN) {
            values.put(column.name(), YesOrNo.read(column.name(), value));
          } else {
            values.put(column.name(), value);
          }
        }
      } catch (Refusal refusal) {
        values.put(column.name(), cell.kind() == Cell.Kind.FAULT ? "" : cell.text());
        problems.add(refusal.coded());
      }
    }
    if (entry.problem() != null) {
      // The cells of a row that has slipped would each complain of the same thing.
      problems = new ArrayList<>(List.of(entry.problem()));
    }
    if (Json.text(values).getBytes(UTF_8).length > MAX_ROW_BYTES) {
      problems =
          new ArrayList<>(
              List.of(
                  Coded.of("row-too-large", "This row has more than {} bytes.", MAX_ROW_BYTES)));
      values.retain("type");
    }
    return new Table.Row(entry.number(), values, problems, new ArrayList<>(0));
  }

  /** Marks both rows, as nobody can tell which of them is right. */
  private static void markDuplicates(List<Table.Row> rows, String column) {
    Map<String, Table.Row> firsts = new HashMap<>();
    Set<String> reported = new HashSet<>();
    for (Table.Row row : rows) {
      String serial = Normalizer.normalize(row.values().path(column).asText(), Normalizer.Form.NFC);
      // Serials that were all rounded to 1.2E+17 are no duplicates.
      boolean spoilt =
          row.codedProblems().stream().anyMatch(problem -> column.equals(problem.field()));
      Table.Row first = serial.isEmpty() || spoilt ? null : firsts.putIfAbsent(serial, row);
      if (first != null) {
        Coded problem =
            Coded.of(
                    "cell-duplicate",
                    "{} is a duplicate, in rows {} and {}.",
                    Refusal.quote(serial),
                    first.number(),
                    row.number())
                .about(column);
        row.codedProblems().add(problem);
        if (reported.add(serial)) {
          first.codedProblems().add(problem);
        }
      }
    }
  }
}
