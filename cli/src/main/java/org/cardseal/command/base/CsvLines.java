package org.cardseal.command.base;

import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.cardseal.bulk.OutputFolder;

/** Prints CSV in which no cell can start a spreadsheet's formula. */
public final class CsvLines {
  private CsvLines() {}

  public static void print(Terminal terminal, List<String> cells) {
    terminal.say(CSVFormat.RFC4180.format(cells.stream().map(OutputFolder::inert).toArray()));
  }
}
