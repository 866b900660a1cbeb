// A year's figures, as totals, a chart, tables and a download.

import { byId, show } from "../../js/dom.js";
import { INCOMPLETE } from "../card/list.js";
import { meaningOf, REASONS } from "../card/words.js";
import { call } from "../common/api.js";
import { offerTypesInList, showFacts, showTable } from "../common/controls.js";
import { downloadTable, fileName } from "../common/downloads.js";
import { captioned, figure, monthName, zoneName } from "../common/formats.js";
import { filledIn } from "../common/problems.js";
import { on } from "../common/screen.js";
import { loadTypes, typeOf } from "../common/type-list.js";
import { t } from "../common/words.js";
import { typeName } from "../server/labels.js";
import { showChart } from "./chart.js";

/** @import { Figures, Statistics, Visit } from "../common/types.js" */

const ALL_REASONS = [...REASONS.map(({ value }) => value), "unknown"];

const HEADINGS = [t("Issued"), t("Of those, renewals"), t("Revoked"), t("In force")];

const revokedOf = (/** @type {Figures} */ { revoked }) =>
  Object.values(revoked).reduce((sum, some) => sum + some, 0);

/** @type {(figures: Figures) => number[]} in the order of the headings */
const cellsOf = (figures) => [figures.issued, figures.renewed, revokedOf(figures), figures.inForce];

export function statisticsTask() {
  const yearInput = byId("statistics-year", HTMLInputElement);

  /** Shows what the form asks for. */
  async function load() {
    const { type = "", year } = filledIn("statistics-form");
    /** @type {Statistics} */
    const statistics = await call("GET", `statistics?${new URLSearchParams(year ? { year } : {})}`);
    yearInput.value = `${statistics.year}`;
    showFigures(statistics, type);
    return statistics;
  }

  offerTypesInList("statistics-type");
  on("statistics-form", load);
  on("statistics-save", async () => save(await load()));

  return async (/** @type {Visit} */ { anew }) => {
    await loadTypes();
    yearInput.value = anew ? "" : yearInput.value;
    return load();
  };
}

/**
 * @param {Statistics} statistics
 * @param {string} type
 */
function showFigures({ year, timeZone, incomplete, types: all }, type) {
  const none = { issued: 0, renewed: 0, revoked: {}, inForce: 0 };
  const { months = [], total = /** @type {Figures} */ (none) } =
    all.find((it) => it.type === type) ?? {};
  show("statistics-incomplete", incomplete ? INCOMPLETE : "");
  show("statistics-title", captioned(typeName(type), `${year}`));
  const totals = cellsOf(total).map((value, index) => [HEADINGS[index], figure(value)]);
  showFacts("statistics-total", Object.fromEntries(totals));
  showChart(
    "statistics-chart",
    [t("Issued"), t("Revoked")],
    months.map((it) => ({
      label: monthName(it.month, "short"),
      values: [it.issued, revokedOf(it)],
    })),
  );
  showTable(
    "statistics-months",
    [t("Month"), ...HEADINGS],
    months.map((it) => [monthName(it.month, "long"), ...cellsOf(it).map(figure)]),
  );
  show(
    "statistics-note",
    t("“In force” is counted on the month’s last day, or today ({zone}).", {
      zone: zoneName(timeZone),
    }),
  );
  showTable(
    "statistics-reasons",
    [t("Reason"), t("Cards")],
    ALL_REASONS.filter((reason) => total.revoked[reason]).map((reason) => [
      reasonInWords(reason),
      figure(total.revoked[reason] ?? 0),
    ]),
  );
}

/** @param {string} reason */
function reasonInWords(reason) {
  return meaningOf(reason) ?? t("Not known");
}

/** @param {Statistics} statistics */
function save({ year, types: all }) {
  const rows = all
    .filter((figures) => typeOf(figures).issued)
    .flatMap(({ type, months, total }) =>
      [...months, { ...total, month: "" }].map((figures) => [
        typeName(type),
        figures.month ? monthName(figures.month, "long") : t("Total"),
        ...cellsOf(figures),
        ...ALL_REASONS.map((reason) => figures.revoked[reason] ?? 0),
      ]),
    );
  const byReason = ALL_REASONS.map((reason) => captioned(t("Revoked"), reasonInWords(reason)));
  downloadTable(fileName(`${t("Statistics")} ${year}`), [
    [t("Type of card"), `${t("Month")} (${year})`, ...HEADINGS, ...byReason],
    ...rows,
  ]);
}
