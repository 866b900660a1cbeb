package org.cardseal.documents.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.RecordFactoryInputStream;
import org.apache.poi.hssf.record.RowRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/** The sheets of an XLS workbook of Excel 97 or later, from POI's stream of its records. */
final class XlsSheets implements Sheets {
  /** A sheet's cells may come in any order, so they are held in memory: 200 MB at most. */
  private static final int MAX_CELLS = 2_000_000;

  private static final int COLUMNS = 256;

  private final XlsFile file;
  private final Deque<BoundSheetRecord> ahead = new ArrayDeque<>();
  private final NavigableMap<Integer, SheetRow> rows = new TreeMap<>();
  private final BitSet hiddenRows = new BitSet();
  private RecordFactoryInputStream records;
  private XlsCells cells = new XlsCells();

  XlsSheets(Bytes content) throws IOException {
    file = new XlsFile(content);
    records = file.records();
  }

  @Override
  public void rewind() throws IOException {
    records = file.records();
    cells = new XlsCells();
    List<BoundSheetRecord> sheets = new ArrayList<>();
    for (Record record = next(); !(record instanceof EOFRecord); record = next()) {
      if (record instanceof BoundSheetRecord sheet) {
        sheets.add(sheet);
      }
      cells.learn(record);
    }
    ahead.clear();
    ahead.addAll(List.of(BoundSheetRecord.orderByBofPosition(sheets)));
  }

  @Override
  public @Nullable Sheet nextSheet() throws IOException {
    while (!ahead.isEmpty()) {
      BoundSheetRecord sheet = ahead.remove();
      if (!(next() instanceof BOFRecord start)) {
        throw new IOException("A sheet has no beginning.");
      }
      readSheet();
      if (start.getType() == BOFRecord.TYPE_WORKSHEET) {
        return new Sheet(sheet.getSheetname(), sheet.isHidden() || sheet.isVeryHidden());
      }
    }
    return null;
  }

  @Override
  public @Nullable SheetRow nextRow() {
    Map.Entry<Integer, SheetRow> first = rows.pollFirstEntry();
    return first == null ? null : first.getValue();
  }

  private void readSheet() throws IOException {
    rows.clear();
    hiddenRows.clear();
    int filled = 0;
    FormulaRecord formula = null;
    for (Record record = next(); !(record instanceof EOFRecord); record = next()) {
      if (record instanceof BOFRecord) {
        skipChart();
      } else if (record instanceof RowRecord row) {
        hiddenRows.set(row.getRowNumber(), row.getZeroHeight());
      } else if (record instanceof StringRecord result && formula != null) {
        put(formula, Cell.text(result.getString()));
      } else if (record instanceof CellValueRecordInterface stored) {
        formula = stored instanceof FormulaRecord it ? it : null;
        Cell cell = cells.read(stored);
        if (!cell.isEmpty() && ++filled > MAX_CELLS) {
          throw new TableException(
              Coded.of(
                  "table-too-many-cells", "A sheet has more than {} cells. Split it.", MAX_CELLS));
        }
        put(stored, cell);
      }
    }
  }

  /** A chart on a sheet keeps a copy of its numbers, in records that look like cells. */
  private void skipChart() throws IOException {
    for (int depth = 1; depth > 0; ) {
      Record record = next();
      depth += record instanceof BOFRecord ? 1 : record instanceof EOFRecord ? -1 : 0;
    }
  }

  private void put(CellValueRecordInterface place, Cell cell) throws IOException {
    int column = Short.toUnsignedInt(place.getColumn());
    if (column >= COLUMNS) {
      throw new IOException("A cell is beyond the last column.");
    }
    rows.computeIfAbsent(place.getRow(), row -> new SheetRow(row + 1, 1, hiddenRows.get(row)))
        .put(column, cell);
  }

  private Record next() throws IOException {
    Record record = records.nextRecord();
    if (record == null) {
      throw new IOException("The workbook ends early.");
    }
    return record;
  }
}
