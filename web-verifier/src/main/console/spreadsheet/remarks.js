// The problems and warnings of a table's rows, as lines for the clerk.

import { captioned } from "../common/formats.js";
import { saidWithLabel } from "../common/problems.js";
import { t } from "../common/words.js";
import { labelOf } from "../server/labels.js";
import { said } from "../server/said.js";

/** @import { Columns, Fault } from "../common/types.js" */
/** @import { Row } from "./types.js" */

/** A longer list is of more use as a file. */
export const MOST_SHOWN = 200;

/** @param {number} n */
export const cardCount = (n) => t("{n, plural, one {# card} other {# cards}}", { n });

/** @param {number} n */
export const rowCount = (n) => t("{n, plural, one {# row} other {# rows}}", { n });

/**
 * @param {number} row
 * @param {string} text
 */
export const inRow = (row, text) => captioned(t("Row {row}", { row }), text);

/**
 * The column that a fault is about, if it is about one.
 * @param {Columns} type
 * @param {Fault} fault
 */
export const columnAt = ({ columns, tableColumns = [] }, { field }) =>
  [...columns, ...tableColumns].find(({ name }) => name === field);

/** @param {string[]} lines */
export function shortened(lines) {
  const n = lines.length - MOST_SHOWN;
  return n > 0 ? [...lines.slice(0, MOST_SHOWN), t("And {n, number} more.", { n })] : lines;
}

/**
 * Each problem as "Row 14, Expiry date: ...".
 * @param {Columns} type
 * @param {Row[]} rows
 */
export function problems(type, rows) {
  return rows.flatMap(({ number: row, problems }) =>
    problems.map((fault) => {
      const column = columnAt(type, fault);
      return column
        ? captioned(t("Row {row}, {column}", { row, column: labelOf(column.label) }), said(fault))
        : inRow(row, said(fault));
    }),
  );
}

/**
 * A row's problems, for one cell of a download.
 * @param {Columns} type
 * @param {Row} row
 */
export const problemsOf = (type, { problems }) =>
  problems.map((fault) => saidWithLabel(type, fault)).join(" ");

/**
 * Each warning once, after the rows that have it.
 * @param {Columns} type
 * @param {Row[]} rows
 */
export function warnings(type, rows) {
  /** @type {Map<string, { row: number, n: number }>} the first row, and how many more */
  const seen = new Map();
  for (const { number, codedWarnings = [], cardWarnings = [] } of rows) {
    const all = [...codedWarnings, ...cardWarnings];
    for (const text of new Set(all.map((fault) => saidWithLabel(type, fault)))) {
      const first = seen.get(text);
      seen.set(text, first ? { ...first, n: first.n + 1 } : { row: number, n: 0 });
    }
  }
  return [...seen].map(([text, { row, n }]) =>
    n ? captioned(t("Row {row} and {n, number} more", { row, n }), text) : inRow(row, text),
  );
}
