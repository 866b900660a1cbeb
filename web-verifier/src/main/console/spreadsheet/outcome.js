// Issues the reviewed rows, and says what was issued, whether or not the run came to its end.

import { downloadTable, fileName } from "../common/downloads.js";
import { captioned } from "../common/formats.js";
import { advance, button } from "../common/screen.js";
import { t } from "../common/words.js";
import { offerPrints } from "../print/print.js";
import { typeName } from "../server/labels.js";
import { cardCount, problems, problemsOf, rowCount, shortened, warnings } from "./remarks.js";
import { having, isNew, isSound, seal } from "./run.js";

/** @import { CardType } from "../common/types.js" */
/** @import { Row } from "./types.js" */

const OUTCOMES = {
  issued: t("Issued"),
  resealed: t("Sealed again"),
  earlier: t("Issued before"),
  resealable: t("Issued before"),
  unprintable: t("Issued before"),
};

/**
 * @param {CardType} type
 * @param {Row[]} rows
 * @param {boolean} reseal whether cards past the reprint period are sealed again
 */
export function issueRows(type, rows, reseal) {
  const isWaiting = (/** @type {Row} */ row) =>
    isNew(row) || (reseal && row.outcome === "resealable");
  const sent = rows.filter(isWaiting);
  const cardsOf = (/** @type {Row[]} */ some) => some.flatMap(({ card }) => card ?? []);

  async function carryOn() {
    try {
      await seal(type, rows.filter(isWaiting));
    } finally {
      await report(rows.filter(isWaiting));
      advance("print");
    }
  }

  /** @param {Row[]} waiting */
  function report(waiting) {
    const issued = t("{n, plural, one {# card} other {# cards}} issued", {
      n: having(rows, "issued").length,
    });
    const ended = sent.some(({ outcome }) => outcome !== "resealed")
      ? issued
      : t("Print the cards again");
    const finish = button(
      t("Issue the other {n, plural, one {# card} other {# cards}}", { n: waiting.length }),
      carryOn,
    );
    finish.classList.add("primary");
    return offerPrints(type, {
      title: waiting.length ? captioned(t("The run stopped"), issued) : ended,
      summary: summary(rows, waiting),
      cards: cardsOf(having(rows, "issued", "resealed", "earlier")),
      earlier: cardsOf(having(rows, "earlier")),
      problems: shortened([...problems(type, sent), ...warnings(type, sent)]),
      next: waiting.length ? [finish] : [],
      more: [button(t("Download the list of rows and their cards"), () => saveList(type, rows))],
    });
  }

  return carryOn();
}

/**
 * @param {Row[]} rows
 * @param {Row[]} waiting
 */
function summary(rows, waiting) {
  const unsure = waiting.filter((row) => row.unsure).length;
  const resealed = having(rows, "resealed").length;
  const past = having(rows, "resealable", "unprintable").filter((row) => !waiting.includes(row));
  const before = having(rows, "earlier").length + past.length;
  const fact = (/** @type {string} */ label, /** @type {string} */ value) =>
    `${captioned(label, value)}.`;
  return [
    waiting.length && fact(t("Still to issue"), cardCount(waiting.length)),
    unsure &&
      t("The server may have issued up to {n, number} of those. None will be issued twice.", {
        n: unsure,
      }),
    resealed && fact(t("Sealed again"), cardCount(resealed)),
    fact(t("Issued before"), cardCount(before)),
    past.length && t("Of those, {n, number} will not be printed.", { n: past.length }),
    fact(t("Left out"), rowCount(rows.filter((row) => !isSound(row)).length)),
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * Tells the clerk's own records which serial each row got.
 * @param {CardType} type
 * @param {Row[]} rows
 */
function saveList(type, rows) {
  const outcomeOf = (/** @type {Row} */ { outcome, unsure, problems }) =>
    outcome ? OUTCOMES[outcome] : unsure && !problems.length ? t("Not known") : t("Not issued");
  downloadTable(fileName(`${t("Issued")} ${typeName(type.type)}`), [
    [t("Row"), t("Serial number"), t("Your reference"), t("Renews"), t("Outcome"), t("Problems")],
    ...rows.map((row) => [
      row.number,
      ...[row.card?.serial ?? row.values.serial, row.values.reference, row.values.renews].map(
        (value) => String(value ?? ""),
      ),
      outcomeOf(row),
      problemsOf(type, row),
    ]),
  ]);
}
