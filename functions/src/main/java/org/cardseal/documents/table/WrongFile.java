package org.cardseal.documents.table;

/** Refusals of files that begin as workbooks do, in the same words for every format. */
final class WrongFile {
  static final String WORD = "a Word document";
  static final String PRESENTATION = "a presentation";

  private WrongFile() {}

  static TableException password() {
    return new TableException("The file is protected by a password. Save a copy without one.");
  }

  /** Refuses a file that is {@code what}, such as "a presentation". */
  static TableException noWorkbook(String what) {
    return new TableException(
        "The file is " + what + ", not a workbook. Give the table as .xlsx, .ods, .xls or .csv.");
  }

  static TableException unreadFormat(String format) {
    return new TableException(
        "The file is " + format + ", which is not read. Open it, and save it as .xlsx.");
  }
}
