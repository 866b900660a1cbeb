// Shows what was understood of a spreadsheet, and what is wrong with its rows.

import { byId, element, show, showList, showRows } from "../../js/dom.js";
import { toBase64 } from "../common/api.js";
import { showTable } from "../common/controls.js";
import { count, shown } from "../common/formats.js";
import { withLabel } from "../common/problems.js";
import { advance } from "../common/screen.js";

/** @import { CardType, Row, Table } from "../common/types.js" */

/** The sample shows how the columns were understood, and is small enough to fit the screen. */
const SAMPLE_ROWS = 5;
const SAMPLE_COLUMNS = 6;

/** A longer list is of more use as a file. */
const MAX_PROBLEMS_SHOWN = 200;

export const isSound = (/** @type {Row} */ row) => row.problems.length === 0;
export const isNew = (/** @type {Row} */ row) => isSound(row) && !row.card;

/**
 * @param {CardType} type
 * @param {Table} table
 */
export function review(type, { rows, headers, ignored, notes }) {
  const [ready, bad] = [rows.filter(isNew).length, rows.filter((row) => !isSound(row)).length];
  showRows("review-counts", [
    { label: "Ready to issue", value: count(ready, type.label.replace(/^\w(?=[a-z])/, lower)) },
    { label: "Issued before", value: count(rows.length - ready - bad, "card") },
    { label: "With problems", value: count(bad, "row") },
  ]);
  const all = problems(type, rows);
  const more = all.length - MAX_PROBLEMS_SHOWN;
  const rest = more > 0 ? [`And ${count(more, "more problem")}, in the list below.`] : [];
  showList("review-problems", [...all.slice(0, MAX_PROBLEMS_SHOWN), ...rest]);
  byId("review-trouble").hidden = byId("review-skipping").hidden = bad === 0;
  byId("skip", HTMLInputElement).checked = false;

  const found = type.columns.filter(({ name }) => name in headers);
  showList("review-notes", [
    ...notes,
    ...found.map(({ name, label }) => `${label} comes from the column “${headers[name]}”.`),
    ...(ignored.length ? [`These columns are not used: ${ignored.join(", ")}.`] : []),
  ]);
  const sample = found.slice(0, SAMPLE_COLUMNS);
  showTable(
    "review-rows",
    ["Row", ...sample.map(({ label }) => label)],
    rows
      .slice(0, SAMPLE_ROWS)
      .map(({ number, values }) => [`${number}`, ...sample.map((c) => shown(c, values[c.name]))]),
  );
  show("review-issue", ready ? `Issue ${count(ready, "card")}` : "Print the cards again");
  byId("review-form").hidden = bad === rows.length;
  advance("review");
}

/**
 * Each problem as "Row 14, Expiry date: ...".
 * @param {CardType} type
 * @param {Row[]} rows
 */
export function problems(type, rows) {
  return rows.flatMap(({ number, problems }) =>
    problems.map(
      (text) => `Row ${number}${columnOf(type, text) ? "," : ":"} ${withLabel(type, text)}`,
    ),
  );
}

/**
 * Each warning once, after the first row that has it.
 * @param {CardType} type
 * @param {Row[]} rows
 */
export function warnings(type, rows) {
  /** @type {Map<string, { first: number, others: number }>} */
  const seen = new Map();
  for (const row of rows) {
    for (const text of row.warnings ?? []) {
      const { first, others } = seen.get(text) ?? { first: row.number, others: -1 };
      seen.set(text, { first, others: others + 1 });
    }
  }
  return [...seen]
    .slice(0, MAX_PROBLEMS_SHOWN)
    .map(
      ([text, { first, others }]) =>
        `Row ${first}${others ? ` and ${others} more` : ""}: ${withLabel(type, text)}`,
    );
}

/**
 * The first photographs, as they were cut.
 * @param {Row[]} rows
 */
export async function showPortraits(rows) {
  const first = rows.filter(({ photo }) => photo).slice(0, SAMPLE_ROWS);
  const figures = first.map(async ({ number, values, photo }) => {
    const src = `data:image/jpeg;base64,${await toBase64(/** @type {Blob} */ (photo))}`;
    const image = Object.assign(element("img"), { src, alt: `Photograph of row ${number}` });
    return element("figure", image, element("figcaption", element("bdi", String(values.serial))));
  });
  byId("review-portraits").replaceChildren(...(await Promise.all(figures)));
}

/**
 * The column that a problem is about, if it is about one.
 * @param {CardType} type
 * @param {string} problem
 */
export function columnOf({ columns }, problem) {
  return columns.find(({ name }) => problem.startsWith(`${name}: `));
}

/** @param {string} text */
function lower(text) {
  return text.toLowerCase();
}
