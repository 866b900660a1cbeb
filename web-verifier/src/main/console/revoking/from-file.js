// Revokes the cards that a file names, after showing exactly which they are.

import { byId, show, showList } from "../../js/dom.js";
import { showCards } from "../card/list.js";
import { meaningOf, REASONS, successorWarning } from "../card/words.js";
import { exchange, maybeDone, Refusal } from "../common/api.js";
import { chosen, offer, offerTypesInList, requireSkipping, showFacts } from "../common/controls.js";
import { captioned } from "../common/formats.js";
import { advance, on, progress } from "../common/screen.js";
import { loadTypes } from "../common/type-list.js";
import { t } from "../common/words.js";
import { neededColumns, readingNotes } from "../spreadsheet/columns.js";
import { Reading } from "../spreadsheet/reading.js";
import { cardCount, inRow, problems, rowCount, shortened } from "../spreadsheet/remarks.js";
import { listKind, OUTCOMES, referenceOf, saveOutcomes, withOwnReasons } from "./list.js";
import { matchCards } from "./matching.js";

/** @import { Visit } from "../common/types.js" */
/** @import { Row } from "../spreadsheet/types.js" */
/** @import { Match } from "./matching.js" */

const NOT_YET = t("Nothing is revoked yet. Revoking cannot be undone.");

export function revokeFileTask() {
  /** @type {Row[]} */
  let rows = [];
  /** @type {Match[]} */
  let matches = [];
  const having = (/** @type {Match["outcome"][]} */ ...outcomes) =>
    matches.filter(({ outcome }) => outcomes.includes(outcome));
  const waiting = () => having("waiting", "unsure");

  const reading = new Reading("revocations-file", async (table, kind) => {
    matches = await matchCards(table.rows, chosen("revocations-reason"));
    rows = table.rows;
    for (const row of rows) {
      row.problems = row.problems.map(withOwnReasons);
    }
    showList("revoking-notes", readingNotes(kind, table));
    byId("revoking-reading").hidden = false;
    byId("revoking-skip", HTMLInputElement).checked = false;
    report(
      t("Check the cards to revoke"),
      waiting().length ? NOT_YET : t("There is nothing to revoke."),
    );
  });

  /**
   * @param {string} title
   * @param {string} state
   */
  function report(title, state) {
    const bad = problems(listKind(), rows);
    const open = new Map(waiting().map((match) => [match.card, match]));
    show("revoking-title", title);
    show("revoking-state", state);
    showFacts("revoking-counts", {
      [OUTCOMES.waiting]: open.size > 0 && cardCount(open.size),
      [OUTCOMES.earlier]: cardCount(having("earlier").length),
      [t("With problems")]: rowCount(rows.filter((row) => row.problems.length).length),
    });
    showList(
      "revoking-warnings",
      shortened([...revokedAlready(waiting()), ...unlistedSuccessors(matches)]),
    );
    showList("revoking-problems", shortened(bad));
    byId("revoking-trouble").hidden = byId("revoking-skipping").hidden = bad.length === 0;
    showCards("revoking-cards", [...open.keys()], {
      // Following a link would leave the review.
      [t("Serial number")]: ({ serial }) => serial,
      [t("Your reference")]: (card) => referenceOf(open.get(card)),
      [t("Reason")]: (card) => meaningOf(open.get(card)?.reason),
      [t("Row")]: (card) => `${open.get(card)?.row.number}`,
    });
    show(
      "revoking-yes",
      t("Yes, revoke {n, plural, one {# card} other {# cards}}", { n: open.size }),
    );
    byId("revoking-form").hidden = open.size === 0;
    advance("revocations-review");
  }

  offerTypesInList("revocations-type", { any: true });
  show("revocations-columns", neededColumns(listKind()));
  offer("revocations-reason", "reason", REASONS);

  on("revocations-form", () => {
    reading.file();
    chosen("revocations-reason");
    const type = byId("revocations-type", HTMLSelectElement).value || undefined;
    return reading.start(listKind(type));
  });

  on("revoking-columns", () => reading.changeColumns());

  on("revoking-form", async () => {
    requireSkipping("revoking-skip");
    byId("revoking-reading").hidden = true;
    try {
      const all = waiting();
      for (const [done, match] of all.entries()) {
        progress(t("Revoking the cards"), done, all.length);
        await revoke(match);
      }
    } finally {
      const revoked = t("{n, plural, one {# card} other {# cards}} revoked", {
        n: having("revoked").length,
      });
      const rest = [
        ...having("unsure").map(({ card }) =>
          t("Card {serial} may be revoked too.", { serial: card.serial }),
        ),
        t("Carry on to revoke the rest. None will be revoked twice."),
      ].join(" ");
      const stopped = waiting().length > 0;
      report(stopped ? captioned(t("The run stopped"), revoked) : revoked, stopped ? rest : "");
    }
  });

  on("revoking-save", () => saveOutcomes(matches, rows));

  return async (/** @type {Visit} */ { anew }) => {
    await loadTypes();
    if (anew) {
      reading.forget();
    }
  };
}

/** @param {Match} match */
async function revoke(match) {
  const { card, reason, row } = match;
  try {
    const request = { type: card.type, serial: card.serial, reason };
    const { status, repeated } = await exchange("POST", "revocations", request);
    const isOwn = status === 201 || repeated || match.outcome === "unsure";
    match.outcome = isOwn && !card.revokedAt ? "revoked" : "earlier";
  } catch (failure) {
    // One card that is gone, or cannot be revoked, must not hold up the others.
    if (failure instanceof Refusal && [404, 409, 410].includes(failure.problem.status ?? 0)) {
      match.outcome = "refused";
      row.problems.push({ detail: captioned(card.serial, failure.message) });
      return;
    }
    match.outcome = maybeDone(failure) ? "unsure" : match.outcome;
    throw failure;
  }
}

/**
 * A renewal would stay in force if only the card before it were revoked.
 * @param {Match[]} matches
 */
function unlistedSuccessors(matches) {
  const listed = new Set(matches.map(({ card }) => `${card.type} ${card.serial}`));
  return matches
    .filter(({ card }) => card.replacedBy && !listed.has(`${card.type} ${card.replacedBy}`))
    .map(({ row, card }) => inRow(row.number, successorWarning(card)));
}

/** @param {Match[]} waiting */
function revokedAlready(waiting) {
  return waiting
    .filter(({ card }) => card.revokedAt)
    .map(({ row, card }) =>
      inRow(
        row.number,
        t("Card {serial} is revoked already. It will be noted that nobody may replace it.", {
          serial: card.serial,
        }),
      ),
    );
}
