package org.cardseal.documents.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Refusal;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** XLSX. The table is on the one visible sheet that has the headers. */
final class Workbook {
  /** 200,000 rows of a dozen columns inflate to about half of this. */
  private static final long MAX_INFLATED_BYTES = 256L << 20;

  /** The library holds this part in memory. */
  private static final long MAX_PART_IN_MEMORY_BYTES = 48L << 20;

  /** 1 January 10000, as a spreadsheet counts days. */
  private static final int END_OF_DAYS = 2_958_466;

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^\\[\\]]*]|[\\\\_*].");

  private int hiddenRows;

  private Workbook() {}

  static Extract read(Bytes file, Headers headers, @Nullable String sheetName) {
    byte[] zip = file.toArray();
    try {
      // The library fails if it is asked for the formats of a workbook that has none.
      ReadingOptions options = new ReadingOptions(inspect(zip), true);
      try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(zip), options)) {
        return new Workbook().extract(choose(book, headers, sheetName), headers);
      }
    } catch (TableException refusal) {
      throw refusal;
    } catch (IOException | RuntimeException damaged) {
      throw new TableException(
          "The file is a damaged or \"Strict Open XML\" workbook, or a zip archive of something else."
              + " Open it, and save it again as .xlsx.");
    }
  }

  /**
   * Inflates each part once, to refuse one that inflates without end before it is parsed.
   *
   * @return whether the workbook has styles
   */
  private static boolean inspect(byte[] zip) throws IOException {
    try (ZipFile parts = ZipFile.builder().setByteArray(zip).get()) {
      if (parts.getEntry("content.xml") != null) {
        throw new TableException("The file is an OpenDocument file. Save it as .xlsx or .csv.");
      }
      long left = MAX_INFLATED_BYTES;
      for (ZipArchiveEntry part : Collections.list(parts.getEntries())) {
        long most =
            part.getName().contains("worksheets/")
                ? left
                : Math.min(left, MAX_PART_IN_MEMORY_BYTES);
        try (InputStream in = parts.getInputStream(part)) {
          long size = IOUtils.skip(in, most + 1);
          if (size > most) {
            throw new TableException("The workbook is too large once it is unpacked. Split it.");
          }
          left -= size;
        }
      }
      return Collections.list(parts.getEntries()).stream()
          .anyMatch(part -> part.getName().contains("styles"));
    }
  }

  private static Sheet choose(ReadableWorkbook book, Headers headers, @Nullable String name)
      throws IOException {
    List<Sheet> sheets =
        book.getSheets().filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE).toList();
    if (name != null) {
      return book.findSheet(name)
          .orElseThrow(
              () -> which("The workbook has no sheet " + Refusal.quote(name) + ".", sheets));
    }
    List<Sheet> complete = new ArrayList<>();
    Sheet likeliest = book.getFirstSheet();
    int best = 0;
    for (Sheet sheet : sheets) {
      try (Stream<Row> rows = sheet.openStream()) {
        Grid grid = new Grid(new Workbook().lines(rows), headers);
        if (grid.isComplete()) {
          complete.add(sheet);
        } else if (grid.score() > best) {
          best = grid.score();
          likeliest = sheet;
        }
      }
    }
    if (complete.size() > 1) {
      throw which("Several sheets of the workbook have the right headers.", complete);
    }
    return complete.isEmpty() ? likeliest : complete.get(0);
  }

  private static TableException which(String cause, List<Sheet> sheets) {
    return new TableException(
        cause,
        Setting.SHEET,
        sheets.stream()
            .map(
                sheet ->
                    new TableException.Answer(
                        sheet.getName(), "The sheet " + Refusal.quote(sheet.getName())))
            .toList());
  }

  private Extract extract(Sheet sheet, Headers headers) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      Extract extract = new Grid(lines(rows), headers).extract(false);
      extract.notes.add(0, "The sheet " + Refusal.quote(sheet.getName()) + " was read.");
      if (hiddenRows > 0) {
        extract.notes.add("Rows that are hidden or filtered out are included: " + hiddenRows + ".");
      }
      return extract;
    }
  }

  private Iterator<Line> lines(Stream<Row> rows) {
    return rows.map(this::line).filter(line -> !line.isBlank()).iterator();
  }

  private Line line(Row row) {
    Line line = new Line(row.getRowNum(), row.stream().map(Workbook::cell).toList());
    hiddenRows += row.isHidden() && !line.isBlank() ? 1 : 0;
    return line;
  }

  private static Cell cell(org.dhatim.fastexcel.reader.@Nullable Cell cell) {
    if (cell == null) {
      return Cell.EMPTY;
    } else if (cell.getType() == CellType.ERROR) {
      return Cell.of(Cell.Kind.FAULT, "the cell shows an error, not a value");
    } else if (cell.getValue() == null) {
      return cell.getFormula() == null ? Cell.EMPTY : Cell.NO_RESULT;
    } else if (cell.getValue() instanceof BigDecimal number) {
      String format = Objects.toString(cell.getDataFormatString(), "");
      boolean day = number.signum() > 0 && number.compareTo(BigDecimal.valueOf(END_OF_DAYS)) < 0;
      return day ? dateOrNumber(cell, number, format) : Cell.number(number, format);
    }
    return Cell.text(cell.getValue().toString());
  }

  private static Cell date(LocalDateTime moment) {
    LocalDateTime rounded = moment.plusNanos(500_000_000).withNano(0);
    return Cell.of(Cell.Kind.DATE, DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(rounded));
  }

  /** The built-in formats are those of ECMA-376 part 1, 18.8.30. */
  private static Cell dateOrNumber(
      org.dhatim.fastexcel.reader.Cell cell, BigDecimal number, String format) {
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String parts = LITERALS.matcher(format).replaceAll("").toLowerCase(Locale.ROOT);
    boolean day = parts.contains("d");
    boolean year = parts.contains("y");
    if (id == 14 || id == 15 || id == 22 || (day && year)) {
      return date(cell.asDate());
    }
    // Typing 12/2031 stores the first of December, although no day was given.
    return id == 16 || id == 17 || day || year
        ? Cell.of(
            Cell.Kind.FAULT,
            "the cell shows a date with no day or no year; format it as text, or as a whole date")
        : Cell.number(number, format);
  }
}
