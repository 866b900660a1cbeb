package org.cardseal.issuing.uploads;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.table.Column;
import org.cardseal.documents.table.Instructions;
import org.cardseal.documents.table.Table;
import org.cardseal.documents.table.TableException;
import org.cardseal.documents.table.TableReader;
import org.cardseal.documents.table.Vocabulary;
import org.cardseal.issuing.registry.Details;
import org.cardseal.issuing.registry.Reason;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;

/** Reads a list of cards to revoke. */
public final class RevocationTable {
  private static final String SERIAL = "serial";
  private static final String REASON = "reason";

  private static final String TYPE = "cardType";

  private final List<TypeDescription> types;
  private final String chosen;

  /**
   * Takes all the {@code types} that there are.
   *
   * @param chosen the name of the one that is meant; empty for any
   */
  public RevocationTable(List<TypeDescription> types, String chosen) {
    this.types = List.copyOf(types);
    this.chosen = chosen;
  }

  /**
   * The serial and the reference, under the headers that the types know them by, a reason and a
   * type.
   */
  public List<Column> columns() {
    List<Column> ofTypes =
        types.stream()
            .filter(type -> chosen.isEmpty() || type.type().name().equals(chosen))
            .flatMap(type -> type.columns().stream())
            .toList();
    Column serial = Column.serial(SERIAL, "Serial number").optional().inEveryLanguage();
    Column reference =
        Column.text(Details.REFERENCE, "Your reference").optional().inEveryLanguage();
    for (Column column : ofTypes) {
      String[] headers =
          Stream.concat(Stream.of(column.name(), column.label()), column.headers().stream())
              .toArray(String[]::new);
      if (column.kind() == Column.Kind.SERIAL) {
        serial = serial.or(headers);
      } else if (column.name().equals(Details.REFERENCE)) {
        reference = reference.or(headers);
      }
    }
    return List.of(
        serial,
        reference,
        Column.text(REASON, "Reason").optional().inEveryLanguage(),
        Column.text(TYPE, "Type of card").optional().inEveryLanguage());
  }

  /**
   * Reads every row, each with its problems.
   *
   * @throws TableException if the file as a whole cannot be read, or not without a guess
   */
  public Table read(Instructions given, Bytes file) {
    Table table = new TableReader(chosen, columns(), given).read(file);
    if (!table.headers().containsKey(SERIAL) && !table.headers().containsKey(Details.REFERENCE)) {
      throw new TableException(
          Coded.of(
              "table-names-no-cards",
              "No column is headed serial (Serial number) or reference (Your reference). Add or rename the headers."),
          table.headings());
    }
    Map<String, String> reasons = reasons(given);
    Map<String, String> typeNames = typeNames(given);
    for (Table.Row row : table.rows()) {
      ObjectNode values = row.values();
      heedType(row, typeNames);
      try {
        if (row.codedProblems().isEmpty()
            && !values.has(SERIAL)
            && !values.has(Details.REFERENCE)) {
          throw unnamed();
        } else if (values.has(REASON)) {
          String word = values.path(REASON).asText();
          Reason.of(
              Fields.of(values.put(REASON, reasons.getOrDefault(Vocabulary.key(word), word))));
        }
      } catch (Refusal fault) {
        row.codedProblems().add(fault.coded());
      }
    }
    return table;
  }

  /** For a row that names no card. */
  public static Refusal unnamed() {
    return Refusal.invalid("serial-or-reference-needed", "give a serial or a reference.")
        .about(SERIAL);
  }

  /**
   * A cell that names no type is passed over, as the office may mean something else by the word.
   */
  private void heedType(Table.Row row, Map<String, String> typeNames) {
    String named = typeNames.getOrDefault(Vocabulary.key(row.values().path(TYPE).asText()), chosen);
    row.values().remove(List.of(TYPE, "type"));
    if (!chosen.isEmpty() && !named.equals(chosen)) {
      row.codedProblems()
          .add(
              Coded.of(
                  "row-of-another-type",
                  "This row is for the type {}, and not for {}.",
                  named,
                  chosen));
    } else if (!named.isEmpty()) {
      row.values().put("type", named);
    }
  }

  /** The reasons' names, by the keys of their words. */
  private static Map<String, String> reasons(Instructions given) {
    Map<String, String> names = new HashMap<>();
    for (Reason reason : Reason.values()) {
      String name = reason.label();
      learn(names, name, name, given.wordFor(name));
      learn(names, name, Vocabulary.of(name));
    }
    return names;
  }

  /** The types' names, by the keys of their words. */
  private Map<String, String> typeNames(Instructions given) {
    Map<String, String> names = new HashMap<>();
    for (TypeDescription type : types) {
      String name = type.type().name();
      learn(names, name, name, type.label(), given.wordFor(name));
    }
    return names;
  }

  private static void learn(Map<String, String> names, String name, String... words) {
    Stream.of(words)
        .map(Vocabulary::key)
        .filter(key -> !key.isEmpty())
        .forEach(key -> names.putIfAbsent(key, name));
  }
}
