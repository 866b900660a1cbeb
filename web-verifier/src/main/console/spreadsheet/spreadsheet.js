// Issues cards from a spreadsheet: the file, any question about it, and a review of the rows.

import { byId, show, showList, showRows } from "../../js/dom.js";
import { BATCH, call, Refusal } from "../common/api.js";
import { chosen, offer, offerTypes, showTable } from "../common/controls.js";
import { count, shown } from "../common/formats.js";
import { faultsOf } from "../common/problems.js";
import { advance, download, inBatches, on, open } from "../common/screen.js";
import { offerPrints } from "../print/print.js";
import { readTable, upload } from "./upload.js";

/** @import { CardType, Result, Row, Table } from "../common/types.js" */

/** The sample shows how the columns were understood, and is small enough to fit the screen. */
const SAMPLE_ROWS = 5;
const SAMPLE_COLUMNS = 6;

/** A longer list is of more use as a file. */
const MAX_PROBLEMS_SHOWN = 200;

const isSound = (/** @type {Row} */ row) => row.problems.length === 0;
const isNew = (/** @type {Row} */ row) => isSound(row) && !row.card;

/** @param {CardType[]} types */
export function spreadsheetTask(types) {
  const type = offerTypes("table-type", types);
  const input = byId("file", HTMLInputElement);
  let file = {};
  /** @type {Record<string, string>} */
  let settings = {};
  let asked = "";
  /** @type {Row[]} */
  let rows = [];
  /** @type {Row[]} */
  let fresh = [];

  function describeColumns() {
    const needed = type().columns.filter(({ required }) => required);
    show("table-columns", `It needs the columns ${needed.map(({ label }) => label).join(", ")}.`);
  }

  async function read() {
    try {
      const table = await readTable({ type: type().type, ...file, settings });
      rows = table.rows;
      // A row whose cells have slipped would get a complaint about each of them.
      const inColumns = rows.filter((row) => row.problems.every((text) => columnOf(type(), text)));
      await send("Checking the rows", "cards/check", inColumns);
      fresh = rows.filter(isNew);
      review(type(), table);
    } catch (failure) {
      if (!(failure instanceof Refusal) || failure.problem.status !== 400) {
        throw failure;
      }
      const { setting, answers, detail } = failure.problem;
      if (!setting || !answers) {
        open("table");
        // Otherwise the browser would keep the file as it was before the clerk corrected it.
        input.value = "";
        throw new Refusal({ field: "file", detail });
      }
      asked = setting;
      show("question-cause", detail);
      offer("question-answers", "answer", answers);
      advance("question");
    }
  }

  byId("table-type").addEventListener("change", describeColumns);

  on("table-form", async () => {
    const picked = input.files?.[0];
    if (!picked) {
      throw new Refusal({ field: "file", detail: "Choose a file." });
    }
    file = await upload(picked);
    settings = {};
    await read();
  });

  on("question-form", () => {
    settings[asked] = chosen("question-answers");
    return read();
  });

  on("review-save", () => download("problems.txt", problems(type(), rows).join("\r\n")));

  on("review-form", async () => {
    if (!byId("review-skipping").hidden && !byId("skip", HTMLInputElement).checked) {
      const detail = "Correct the rows with problems first, or tick this to leave them out.";
      throw new Refusal({ field: "skip", detail });
    }
    await send("Issuing the cards", "cards/batch", rows.filter(isNew));
    const issued = new Set(fresh);
    const cards = fresh.flatMap(({ card }) => card ?? []);
    const earlier = rows.filter((row) => !issued.has(row)).flatMap(({ card }) => card ?? []);
    const leftOut = rows.length - cards.length - earlier.length;
    offerPrints(type(), {
      title: cards.length ? `${count(cards.length, "card")} issued` : "Print the cards again",
      summary: `Issued before: ${count(earlier.length, "card")}. Left out: ${count(leftOut, "row")}.`,
      cards: rows.flatMap(({ card }) => card ?? []),
      earlier,
      problems: problems(type(), fresh),
    });
  });

  return () => {
    input.value = "";
    describeColumns();
  };
}

/**
 * Checks or issues rows, and notes on each its card or its problems. A column that
 * already has a problem from the reading of the file gets no second one.
 * @param {string} task
 * @param {string} path
 * @param {Row[]} rows
 */
function send(task, path, rows) {
  return inBatches(task, rows, BATCH, async (batch) => {
    /** @type {{ results: Result[] }} */
    const { results } = await call("POST", path, { cards: batch.map(({ values }) => values) });
    for (const [index, row] of batch.entries()) {
      const { card, problem } = results[index] ?? {};
      const further = (problem ? faultsOf(problem) : []).filter(
        ({ field }) => !row.problems.some((text) => text.startsWith(`${field}: `)),
      );
      row.card = isSound(row) ? card : undefined;
      row.problems.push(...further.map(({ detail }) => detail));
    }
  });
}

/**
 * @param {CardType} type
 * @param {Table} table
 */
function review(type, { rows, headers, ignored, notes }) {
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
function problems(type, rows) {
  return rows.flatMap(({ number, problems }) =>
    problems.map((text) => {
      const column = columnOf(type, text);
      return column
        ? `Row ${number}, ${column.label}${text.slice(column.name.length)}`
        : `Row ${number}: ${text}`;
    }),
  );
}

/**
 * The column that a problem is about, if it is about one.
 * @param {CardType} type
 * @param {string} problem
 */
function columnOf({ columns }, problem) {
  return columns.find(({ name }) => problem.startsWith(`${name}: `));
}

/** @param {string} text */
function lower(text) {
  return text.toLowerCase();
}
