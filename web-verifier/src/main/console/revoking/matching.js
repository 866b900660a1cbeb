// Finds the cards that the rows of a file name.

import { ENDINGS, endingOf } from "../card/words.js";
import { BATCH, call } from "../common/api.js";
import { faultsOf } from "../common/problems.js";
import { inBatches } from "../common/screen.js";
import { t } from "../common/words.js";

/** @import { Card, Result } from "../common/types.js" */
/** @import { Row } from "../spreadsheet/types.js" */

/**
 * @typedef {object} Match
 * @property {Row} row the first that names the card
 * @property {Card} card
 * @property {string} reason
 * @property {"waiting" | "unsure" | "revoked" | "earlier" | "refused"} outcome
 */

/**
 * A row that names no card gets a problem instead.
 * @param {Row[]} rows
 * @param {string} usualReason for the rows that give none
 * @returns {Promise<Match[]>} each card once
 */
export async function matchCards(rows, usualReason) {
  /** @type {Map<string, Match>} */
  const matches = new Map();
  const sound = rows.filter(({ problems }) => problems.length === 0);
  await inBatches(t("Searching"), sound, BATCH, async (batch) => {
    const request = {
      rows: batch.map(({ values }) => ({ reason: usualReason || undefined, ...values })),
    };
    /** @type {{ results: Result[] }} */
    const { results } = await call("POST", "revocations/check", request);
    for (const [index, row] of batch.entries()) {
      const { cards = [], problem } = results[index] ?? {};
      row.problems.push(...(problem ? faultsOf(problem) : []));
      const reason = String(row.values.reason || usualReason);
      for (const card of cards.filter(({ id }) => !matches.has(id))) {
        // A lost card whose holder has since died must not be left open to replacement.
        const ends = ENDINGS.includes(reason) && !endingOf(card);
        const outcome = card.revokedAt && !ends ? "earlier" : "waiting";
        matches.set(card.id, { row, card, reason, outcome });
      }
    }
  });
  return [...matches.values()];
}
