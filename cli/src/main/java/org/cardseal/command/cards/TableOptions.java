package org.cardseal.command.cards;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardseal.bulk.Outcome;
import org.cardseal.bytes.Bytes;
import org.cardseal.command.base.Terminal;
import org.cardseal.documents.table.Column;
import org.cardseal.documents.table.Heading;
import org.cardseal.documents.table.Instructions;
import org.cardseal.documents.table.Setting;
import org.cardseal.documents.table.Table;
import org.cardseal.documents.table.TableException;
import org.cardseal.documents.table.TableReader;
import org.cardseal.platform.input.Refusal;
import org.cardseal.scan.UserFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command reads a table, and what it does about rows with problems. */
final class TableOptions {
  /** More would scroll the first ones off the screen. */
  private static final int MAX_SHOWN = 200;

  @Option(names = "--dry-run", description = "Check every row, and change nothing.")
  boolean dryRun;

  @Option(
      names = "--skip-bad-rows",
      description = "Go ahead with the sound rows. By default, one bad row stops all.")
  boolean skipBadRows;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a file that is not Unicode, such as windows-1250.")
  @Nullable String encoding;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first or month-first, if the file's dates do not show which.")
  @Nullable String dateOrder;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The workbook's sheet to read.")
  @Nullable String sheet;

  @Option(
      names = "--column",
      paramLabel = "HEADER=NAME",
      description =
          "Read the column under HEADER as NAME, or not at all if NAME is empty. Repeatable.")
  Map<String, String> chosenColumns = new LinkedHashMap<>();

  /** A way to read a table. */
  interface Reader {
    Table read(Instructions given, Bytes file);
  }

  /** Reads the file, and says what was understood of it. */
  List<Outcome> read(Terminal terminal, Path file, List<Column> columns, Reader reader)
      throws IOException {
    Map<Setting, String> settings = new EnumMap<>(Setting.class);
    Optional.ofNullable(encoding).ifPresent(name -> settings.put(Setting.ENCODING, name));
    Optional.ofNullable(dateOrder).ifPresent(order -> settings.put(Setting.DATE_ORDER, order));
    Optional.ofNullable(sheet).ifPresent(name -> settings.put(Setting.SHEET, name));
    Bytes content = UserFiles.read(file, TableReader.MAX_FILE_BYTES);
    try {
      Table table = reader.read(new Instructions(settings, chosenColumns, Map.of()), content);
      requireChoicesUsed(table);
      table.notes().forEach(terminal::warn);
      table
          .headers()
          .forEach(
              (name, header) -> {
                if (!name.equalsIgnoreCase(header)) {
                  terminal.warn(
                      "The column " + Refusal.quote(header) + " is read as " + name + ".");
                }
              });
      if (!table.ignored().isEmpty()) {
        terminal.warn("These columns are not used: " + String.join(", ", table.ignored()) + ".");
      }
      return Outcome.of(table, columns);
    } catch (TableException refusal) {
      throw new IOException(refusal.sentence() + remedy(refusal), refusal);
    }
  }

  /** Whether the rows' problems stop the run. */
  boolean stops(List<Outcome> outcomes) {
    return !skipBadRows && !Outcome.in(Outcome.State.REFUSED, outcomes).isEmpty();
  }

  /** Prints the rows' messages, and returns how many rows were refused. */
  static int showProblems(Terminal terminal, List<Outcome> outcomes) {
    show(terminal, outcomes.stream().flatMap(outcome -> outcome.sentences().stream()).toList());
    return Outcome.in(Outcome.State.REFUSED, outcomes).size();
  }

  static void show(Terminal terminal, List<String> all) {
    all.stream().limit(MAX_SHOWN).forEach(terminal::warn);
    if (all.size() > MAX_SHOWN) {
      terminal.warn("And " + (all.size() - MAX_SHOWN) + " more.");
    }
  }

  /** A mistyped header would leave its column out, or in, without a word. */
  private void requireChoicesUsed(Table table) throws IOException {
    if (table.headings().stream().filter(Heading::chosen).count() < chosenColumns.size()) {
      throw new IOException(
          "--column names a header that the file lacks. It has "
              + table.headings().stream()
                  .map(heading -> Refusal.quote(heading.header()))
                  .collect(Collectors.joining(", "))
              + ".");
    }
  }

  private static String remedy(TableException refusal) {
    return refusal
        .setting()
        .map(
            setting ->
                refusal.answers().stream()
                    .map(
                        answer ->
                            "--"
                                + setting.option()
                                + " "
                                + answer.value()
                                + " for "
                                + answer.meaning())
                    .collect(Collectors.joining("; or ", " Settle it with ", "")))
        .orElse(
            refusal.headings().isEmpty()
                ? ""
                : " Or say which is which, with --column HEADER=NAME.");
  }
}
