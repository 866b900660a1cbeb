package org.cardseal.documents.table;

import java.util.Locale;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;

/** Refusals of files that begin as workbooks do, in the same words for every format. */
enum WrongFile {
  WORD("a Word document"),
  PRESENTATION("a presentation"),
  OUTLOOK("an Outlook message"),
  OTHER_OFFICE("an Office file of another kind"),
  OPEN_TEXT("an OpenDocument text"),
  OTHER_OPEN("an OpenDocument file of another kind"),
  ZIP("a zip archive"),
  MARKUP("a web page or XML"),
  XLSB("a binary .xlsb workbook"),
  EXCEL_95("a workbook of Excel 95 or earlier");

  private final String words;

  WrongFile(String words) {
    this.words = words;
  }

  static TableException password() {
    return new TableException(
        Coded.of(
            "table-password", "The file is protected by a password. Save a copy without one."));
  }

  static TableException noWorkbook(WrongFile what) {
    return new TableException(
        Coded.of(
            "table-no-workbook",
            "The file is {}, not a workbook. Give the table as .xlsx, .ods, .xls or .csv.",
            what.worded()));
  }

  static TableException unreadFormat(WrongFile format) {
    return new TableException(
        Coded.of(
            "table-unread-format",
            "The file is {}, which is not read. Open it, and save it as .xlsx.",
            format.worded()));
  }

  private Refusal.Worded worded() {
    return new Refusal.Worded(name().toLowerCase(Locale.ROOT).replace('_', '-'), words);
  }
}
