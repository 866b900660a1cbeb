// What the server says of spreadsheets.

import { captioned, day, listed } from "../common/formats.js";
import { t } from "../common/words.js";
import { typeName } from "./labels.js";
import { nothing } from "./reasons.js";
import { fillThisIn, notADate, tooLong, unexpected } from "./requests.js";
import { unquoted } from "./values.js";

/** @param {string} megabytes */
export const fileTooLarge = (megabytes) =>
  `${t("This file is larger than {n, number} MB.", { n: Number(megabytes) })} ${t("Split it into smaller files.")}`;

const tooLarge = () => `${t("The table is too large.")} ${t("Split it into smaller files.")}`;

const saveAgain = () => t("Save it as an Excel workbook (.xlsx), and choose it again.");
const unreadable = () => `${t("This file cannot be read.")} ${saveAgain()}`;
const noTable = () => t("This is not a table. Choose an Excel, LibreOffice or CSV file.");
const noRows = () => t("The file has no rows of data.");
const noHeaders = () => t("Some columns were not recognised. Each column needs a header.");
const whichSheet = () => t("It is not clear which sheet to read.");

/** @param {string} name */
const sheet = (name) => t("The sheet “{name}” was read.", { name: unquoted(name) });

/** @param {string[]} rows each one row's number, or several with commas between them */
const whichOrder = (...rows) =>
  t("It is not certain whether the day or the month comes first. Check these rows: {rows}.", {
    rows: listed([...new Set(rows.flatMap((some) => some.split(", ")))]),
  });

/** @param {string} rows */
const counted = (rows) => ({ n: Number(rows) });

/** @param {string} quoted */
const cell = (quoted) => ({ value: unquoted(quoted) });

/** @param {string} quoted */
const spoilt = (quoted) =>
  `${t("The spreadsheet may have changed “{value}”.", cell(quoted))} ${asText()}`;
const asText = () => t("Format the column as text, and type it again.");
const noValue = () => t("This cell has an error or no value. Type the value in.");

/** @param {string} quoted */
const noDate = (quoted) =>
  t("“{value}” is not a date such as 30.12.2031, with no time of day.", cell(quoted));

/** @param {string} quoted */
const garbled = (quoted) =>
  t("“{value}” has lost or garbled letters. Save the original as .xlsx.", cell(quoted));

/**
 * @param {string} headers
 * @param {string} cells
 */
const slipped = (headers, cells) =>
  t("This row does not fit the headers. Headers: {headers}. Cells: {cells}.", { headers, cells });

/** @type {import("../common/types.js").Sentences} */
export const TABLES = {
  // A file that is refused whole.
  "table-unreadable": nothing,
  "table-too-large": fileTooLarge,
  "table-too-large-unpacked": tooLarge,
  "table-too-many-cells": tooLarge,
  "table-too-many-rows": tooLarge,
  "table-too-many-sheets": tooLarge,
  "table-too-much-text": tooLarge,
  "table-too-many-styles": tooLarge,
  "table-binary": noTable,
  "table-line-too-long": noTable,
  "table-no-workbook": noTable,
  "table-damaged": unreadable,
  "table-unread-format": unreadable,
  "table-json-extra": unreadable,
  "table-json-malformed": unreadable,
  "table-password": () => t("The file is protected by a password. Save a copy without one."),
  "table-bad-letter": (row) =>
    `${t("Row {row} has a letter that cannot be read.", { row })} ${saveAgain()}`,
  "table-open-quote": (row) =>
    `${t("Row {row} has a quotation mark out of place.", { row })} ${saveAgain()}`,
  "table-empty": noRows,
  "table-no-rows": noRows,
  "table-no-visible-sheet": noRows,
  "table-sheet-empty": noRows,
  "table-sheet-refused": sheet,
  "table-all-withdrawn": () => t("Every row is marked as withdrawn."),
  "table-column-missing": noHeaders,
  "table-names-no-cards": noHeaders,
  "table-column-twice": (one, other) =>
    t("“{one}” and “{other}” seem to be the same column. Only one can be used.", {
      one: unquoted(one),
      other: unquoted(other),
    }),
  "piece-missing": () => t("The file has been changed or moved. Choose it again."),

  // Questions, and their answers.
  "table-old-encoding": () =>
    t("The file is in an old encoding, so its letters can be read in more than one way."),
  "answer-encoding": (cells, name) => `${cells} (${name})`,
  "table-several-sheets": whichSheet,
  "table-no-such-sheet": whichSheet,
  "table-sheets-hidden": () => t("Only a hidden sheet has the right headers."),
  "answer-sheet": unquoted,
  "dates-ambiguous": whichOrder,
  "dates-disagree": whichOrder,
  "dates-dotted-month-first": whichOrder,
  "dates-barely-settled": (_, rows) => whichOrder(rows),
  "dates-maybe-swapped": (row) =>
    t(
      "Some dates are text, as in row {row}. The spreadsheet may have swapped the day and the month of all the others. Check those first.",
      { row },
    ),
  "answer-day-first": (text, meant) => t("Day first: {text} is {date}", { text, date: day(meant) }),
  "answer-month-first": (text, meant) =>
    t("Month first: {text} is {date}", { text, date: day(meant) }),

  // How a file was read.
  "table-separator": nothing,
  "table-json": () => t("The file is JSON. Its records are numbered as rows, from 1."),
  "table-encoding": (name) => t("The text was read as {name}.", { name }),
  "table-sheet-read": sheet,
  "table-header-row": (row) =>
    t("The headers are in row {row}. What is above is left out.", { row }),
  "table-header-doubtful": (header) =>
    t("The column “{header}” could hold the given name, the family name or both.", {
      header: unquoted(header),
    }),
  "dates-day-first": (text) => t("Dates such as “{value}” have the day first.", cell(text)),
  "dates-month-first": (text) => t("Dates such as “{value}” have the month first.", cell(text)),
  "table-rows-hidden": (rows) =>
    t("Rows that are hidden or filtered out are included: {n, number}.", counted(rows)),
  "table-rows-unfilled": (rows) =>
    t("Rows left out as they are filled only in unused columns: {n, number}.", counted(rows)),
  "table-rows-withdrawn": (rows) =>
    t("Rows left out as they are marked as withdrawn: {n, number}.", counted(rows)),
  "table-rows-unnumbered": (pattern, rows) =>
    t("Rows that get a serial number from the pattern {pattern}: {n, number}.", {
      pattern,
      n: Number(rows),
    }),

  // A row.
  "row-too-long": slipped,
  "row-too-short": slipped,
  "row-too-large": tooLong,
  "row-not-object": noTable,
  "row-field-missing": fillThisIn,
  "row-field-twice": () => t("Two columns give this."),
  "row-type-unchosen": () => t("This row is for another type of card."),
  "row-type-differs": () => t("This row is for another type of card."),
  "row-of-another-type": (type) =>
    `${t("This row is for another type of card.")} ${captioned(t("Type of card"), typeName(type))}`,
  "rows-equal": (one, other) =>
    t(
      "Rows {one} and {other} are the same. For two people, give each a date of birth, a reference or a serial number.",
      { one, other },
    ),
  "row-withdrawn": (header, status) =>
    t("The column “{header}” says “{value}”, so this row counts as withdrawn.", {
      header: unquoted(header),
      value: unquoted(status),
    }),
  "row-status-unknown": (status) =>
    t("“{value}” is not understood, and does not hold the row back.", cell(status)),
  "serial-or-reference-needed": () => t("Give a serial number or a reference."),

  // A cell.
  "cell-unreadable": nothing,
  "cell-is-error": noValue,
  "cell-shows-error": noValue,
  "cell-no-result": noValue,
  "cell-out-of-range": noValue,
  "cell-damaged-date": noValue,
  "cell-damaged-number": noValue,
  "cell-covered": () => t("A merged cell hides this value. Split the cells."),
  "cell-time-alone": notADate,
  "cell-part-of-date": () => `${t("The cell shows only part of a date.")} ${asText()}`,
  "cell-became-date": () => `${t("The spreadsheet has turned this into a date.")} ${asText()}`,
  "cell-rounded": spoilt,
  "cell-serial-became-date": spoilt,
  "cell-serial-formatted": spoilt,
  "cell-serial-is-fraction": spoilt,
  "cell-garbled": garbled,
  "cell-lost-letters": garbled,
  "cell-has-time-of-day": noDate,
  "cell-unknown-date-form": noDate,
  "cell-two-digit-year": (text) =>
    t("“{value}” has a year of two digits. Write all four.", cell(text)),
  "cell-impossible-date": (text) => t("“{value}” is not a date.", cell(text)),
  "cell-number-not-date": (text) =>
    `${t("“{value}” is not a date.", cell(text))} ${t("Format the column as dates.")}`,
  "cell-not-yes-or-no": (text) => t("“{value}” is neither yes nor no.", cell(text)),
  "cell-duplicate": (serial, one, other) =>
    t("“{value}” is a duplicate, in rows {one} and {other}.", { ...cell(serial), one, other }),

  // Only a program can meet these.
  "bad-count": unexpected,
  "bad-table-words": unexpected,
  "bad-upload-key": unexpected,
  "piece-too-large": unexpected,
  "table-bad-date-order": unexpected,
  "table-bad-withdrawn-rows": unexpected,
  "table-is-utf8": unexpected,
  "table-unknown-column": unexpected,
  "table-unknown-encoding": unexpected,
};
