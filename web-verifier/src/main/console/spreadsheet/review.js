// Shows what was understood of a spreadsheet, and what is wrong with its rows.

import { byId, element, show, showList } from "../../js/dom.js";
import { toBase64 } from "../common/api.js";
import { showFacts, showTable } from "../common/controls.js";
import { shown } from "../common/formats.js";
import { advance } from "../common/screen.js";
import { t } from "../common/words.js";
import { firstCardWarnings } from "../guide/first-card.js";
import { knownAs } from "../photos/table-photos.js";
import { labelOf, typeName } from "../server/labels.js";
import {
  cardCount,
  inRow,
  MOST_SHOWN,
  problems,
  rowCount,
  shortened,
  warnings,
} from "./remarks.js";
import { having, isNew, isSound } from "./run.js";

/** @import { CardType } from "../common/types.js" */
/** @import { Row, Table } from "./types.js" */

/** The sample shows how the columns were understood, and is small enough to fit the screen. */
const SAMPLE_ROWS = 5;
const SAMPLE_COLUMNS = 6;

/**
 * @param {CardType} type
 * @param {Table} table
 * @param {string[]} notes how the file was read
 * @param {string[]} notices warnings about the whole run
 */
export async function review(type, table, notes, notices) {
  const { rows } = table;
  const [ready, bad] = [rows.filter(isNew), rows.filter((row) => !isSound(row))];
  const renewals = ready.filter(({ values }) => values.renews).length;
  showFacts("review-counts", {
    [t("Type of card")]: typeName(type.type),
    [t("Ready to issue")]: cardCount(ready.length),
    [t("Of those, renewals")]: renewals > 0 && cardCount(renewals),
    [t("Issued before")]: cardCount(rows.length - ready.length - bad.length),
    [t("With problems")]: rowCount(bad.length),
  });
  const warned = warnings(type, rows);
  showList("review-warnings", [...(await firstCardWarnings()), ...notices, ...shortened(warned)]);
  byId("review-save-warnings").hidden = warned.length <= MOST_SHOWN;
  showList("review-problems", shortened(problems(type, rows)));
  byId("review-trouble").hidden = byId("review-skipping").hidden = bad.length === 0;
  byId("review-withdrawn").hidden = !bad.some((row) =>
    row.problems.some(({ code }) => code === "row-withdrawn"),
  );
  showList("review-notes", notes);
  showSample(type, table);
  await showPortraits(rows);

  const resealable = having(rows, "resealable").length;
  show(
    "reseal-label",
    t("Seal {n, plural, one {# earlier card} other {# earlier cards}} again, to print", {
      n: resealable,
    }),
  );
  byId("review-resealing").hidden = resealable === 0;
  show(
    "review-issue",
    ready.length
      ? t("Issue {n, plural, one {# card} other {# cards}}", { n: ready.length })
      : t("Print the cards again"),
  );
  byId("review-form", HTMLFormElement).reset();
  byId("review-form").hidden = ready.length + resealable + having(rows, "earlier").length === 0;
  advance("review");
}

/**
 * @param {CardType} type
 * @param {Table} table
 */
function showSample({ columns, tableColumns }, { rows, headers }) {
  const found = [...tableColumns, ...columns].filter(({ name }) => name in headers);
  const sample = found.filter(({ name }) => name !== "status").slice(0, SAMPLE_COLUMNS);
  showTable(
    "review-rows",
    [t("Row"), ...sample.map(({ label }) => labelOf(label))],
    rows
      .slice(0, SAMPLE_ROWS)
      .map(({ number, values }) => [`${number}`, ...sample.map((c) => shown(c, values[c.name]))]),
  );
}

/**
 * The first photographs, as they were cut.
 * @param {Row[]} rows
 */
async function showPortraits(rows) {
  const first = rows.filter(({ photo }) => photo).slice(0, SAMPLE_ROWS);
  const figures = first.map(async (row) => {
    const { number, photo } = row;
    const src = `data:image/jpeg;base64,${await toBase64(/** @type {Blob} */ (photo))}`;
    const image = Object.assign(element("img"), { src, alt: inRow(number, t("Photograph")) });
    return element("figure", image, element("figcaption", element("bdi", knownAs(row))));
  });
  byId("review-portraits").replaceChildren(...(await Promise.all(figures)));
}
