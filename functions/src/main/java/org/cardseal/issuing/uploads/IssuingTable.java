package org.cardseal.issuing.uploads;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.PrintData;
import org.cardseal.documents.table.Column;
import org.cardseal.documents.table.Instructions;
import org.cardseal.documents.table.Setting;
import org.cardseal.documents.table.Table;
import org.cardseal.documents.table.TableException;
import org.cardseal.documents.table.TableReader;
import org.cardseal.issuing.registry.Person;
import org.cardseal.issuing.registry.Twins;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads a table of cards to issue, with the rules that need all of its rows. */
public final class IssuingTable {
  private static final String STATUS = "status";
  private static final String RENEWS = "renews";
  private static final String LEAVE_OUT = "leave-out";
  private static final String ISSUE = "issue";

  /** The columns that every type's table may have, and that no form has. */
  static final List<Column> COLUMNS =
      List.of(
          Column.serial(RENEWS, "Card to renew")
              .optional()
              .inEveryLanguage()
              .hint("The serial of the card that this one renews."),
          Column.text(STATUS, "Status")
              .optional()
              .inEveryLanguage()
              .hint("A row that this marks as withdrawn is not issued unasked."));

  private IssuingTable() {}

  /**
   * Reads every row, each with its problems and warnings.
   *
   * @throws TableException if the file as a whole cannot be read, or not without a guess
   */
  public static Table read(TypeDescription type, Instructions given, Bytes file) {
    String withdrawn = given.settings().getOrDefault(Setting.WITHDRAWN_ROWS, "");
    if (!List.of("", LEAVE_OUT, ISSUE).contains(withdrawn)) {
      throw new TableException(
          Coded.of(
              "table-bad-withdrawn-rows",
              "The choice for withdrawn rows must be leave-out or issue."));
    }
    Table table = new TableReader(type.type().name(), type.allColumns(), given).read(file);
    List<Table.Row> rows = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      if (!heedStatus(row, table.headers().get(STATUS), withdrawn)) {
        rows.add(row);
      }
    }
    List<Coded> notes = new ArrayList<>(table.codedNotes());
    if (rows.isEmpty()) {
      throw new TableException(
          Coded.of("table-all-withdrawn", "Every row is marked as withdrawn."));
    } else if (rows.size() < table.rows().size()) {
      notes.add(
          Coded.of(
              "table-rows-withdrawn",
              "Rows left out as they are marked as withdrawn: {}.",
              table.rows().size() - rows.size()));
    }
    List<Table.Row> sound = rows.stream().filter(row -> row.codedProblems().isEmpty()).toList();
    List<Table.Row> unnumbered = sound.stream().filter(row -> serial(row).isEmpty()).toList();
    if (type.serialPattern() != null && !unnumbered.isEmpty()) {
      notes.add(
          Coded.of(
              "table-rows-unnumbered",
              "Rows that get a serial from the pattern {}: {}.",
              type.serialPattern(),
              unnumbered.size()));
      refuseEqual(unnumbered);
    }
    warnOfTwins(type, sound);
    return new Table(table.headers(), table.ignored(), table.headings(), notes, rows);
  }

  /** Takes the status out of a row, and says whether the row is to be left out. */
  private static boolean heedStatus(Table.Row row, @Nullable String header, String withdrawn) {
    if (header == null || !row.values().has(STATUS)) {
      return false;
    }
    String status = row.values().remove(STATUS).asText();
    StatusWords meaning = StatusWords.of(status);
    if (meaning == StatusWords.UNKNOWN) {
      row.codedWarnings()
          .add(
              Coded.of(
                      "row-status-unknown",
                      "{} is not understood, and does not hold the row back.",
                      Refusal.quote(status))
                  .about(STATUS));
    } else if (meaning == StatusWords.WITHDRAWN && withdrawn.isEmpty()) {
      row.codedProblems().clear();
      row.codedProblems()
          .add(
              Coded.of(
                  "row-withdrawn",
                  "The column {} says {}, so this row is not issued unless you ask for withdrawn rows.",
                  Refusal.quote(header),
                  Refusal.quote(status)));
    }
    return meaning == StatusWords.WITHDRAWN && withdrawn.equals(LEAVE_OUT);
  }

  /** Two equal requests would get one card between them. */
  private static void refuseEqual(List<Table.Row> rows) {
    Map<ObjectNode, List<Table.Row>> equal =
        rows.stream()
            .collect(
                Collectors.groupingBy(row -> row.values().deepCopy().without(PrintData.PHOTO)));
    for (List<Table.Row> same : equal.values()) {
      if (same.size() > 1) {
        Coded problem =
            Coded.of(
                "rows-equal",
                "Rows {} and {} are the same. If they are for two people, give each a birth date, a reference or a serial.",
                same.get(0).number(),
                same.get(1).number());
        same.forEach(row -> row.codedProblems().add(problem));
      }
    }
  }

  private static void warnOfTwins(TypeDescription type, List<Table.Row> rows) {
    Twins twins = new Twins();
    Set<String> renewed =
        rows.stream().map(row -> row.values().path(RENEWS).asText()).collect(Collectors.toSet());
    for (Table.Row row : rows) {
      String serial = serial(row);
      if (!serial.isEmpty()) {
        twins.ofSerial(serial).ifPresent(row.codedWarnings()::add);
      }
      if (type.personal() && (serial.isEmpty() || !renewed.contains(serial))) {
        twins
            .ofHolder(Person.in(row.values()), serial, row.number())
            .ifPresent(row.codedWarnings()::add);
      }
    }
  }

  private static String serial(Table.Row row) {
    return row.values().path("serial").asText();
  }
}
