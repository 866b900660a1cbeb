package org.cardseal.documents.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.Record;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.WriteAccessRecord;

/** Reads the cells of an XLS workbook, with the strings and styles that come before its sheets. */
final class XlsCells {
  private final Map<Integer, Cell> usedStrings = new HashMap<>();
  private final Map<Integer, CellFormat> ownFormats = new HashMap<>();
  private final Map<Integer, CellFormat> usedFormats = new HashMap<>();
  private final List<Integer> formatOfStyle = new ArrayList<>();
  private SSTRecord sharedStrings = new SSTRecord();
  private boolean from1904;

  /**
   * LibreOffice saves many a formula's text as the number 0, so a result of 0 cannot be trusted.
   */
  private boolean savedByCalc;

  /** xlwt, which signs as "None", computes nothing and saves every formula's result as no text. */
  private boolean uncomputed;

  /** Takes note of a record of the workbook as a whole. */
  void learn(Record record) {
    if (record instanceof SSTRecord strings) {
      sharedStrings = strings;
    } else if (record instanceof FormatRecord format) {
      ownFormats.put(format.getIndexCode(), CellFormat.of(format.getFormatString()));
    } else if (record instanceof ExtendedFormatRecord style) {
      formatOfStyle.add(Short.toUnsignedInt(style.getFormatIndex()));
    } else if (record instanceof DateWindow1904Record dates) {
      from1904 = dates.getWindowing() == 1;
    } else if (record instanceof WriteAccessRecord writer) {
      savedByCalc = writer.getUsername().strip().equals("Calc");
      uncomputed = writer.getUsername().strip().equals("None");
    }
  }

  /** A formula's text is in a later record, and until that comes it has no result. */
  Cell read(CellValueRecordInterface cell) {
    if (cell instanceof LabelSSTRecord shared) {
      return usedStrings.computeIfAbsent(
          shared.getSSTIndex(), index -> Cell.text(sharedStrings.getString(index).getString()));
    } else if (cell instanceof LabelRecord label) {
      return Cell.text(label.getValue());
    } else if (cell instanceof NumberRecord number) {
      return number(cell, number.getValue());
    } else if (cell instanceof BoolErrRecord other) {
      return other.isError() ? Cell.ERROR : Cell.truth(other.getBooleanValue());
    } else if (cell instanceof FormulaRecord formula) {
      return switch (formula.getCachedResultType()) {
        case NUMERIC ->
            savedByCalc && formula.getValue() == 0
                ? Cell.NO_RESULT
                : number(cell, formula.getValue());
        case STRING -> formula.hasCachedResultString() || uncomputed ? Cell.NO_RESULT : Cell.EMPTY;
        case BOOLEAN -> Cell.truth(formula.getCachedBooleanValue());
        default -> Cell.ERROR;
      };
    }
    return Cell.EMPTY;
  }

  private Cell number(CellValueRecordInterface cell, double value) {
    int style = Short.toUnsignedInt(cell.getXFIndex());
    int id = style < formatOfStyle.size() ? formatOfStyle.get(style) : 0;
    return usedFormats
        .computeIfAbsent(id, key -> CellFormat.numbered(key, ownFormats))
        .dateOrNumber(Double.toString(value), from1904);
  }
}
