// Lists of cards: searched for, shown as a table, and saved as a spreadsheet.

import { call } from "../common/api.js";
import { link, showTable } from "../common/controls.js";
import { downloadTable, fileName } from "../common/downloads.js";
import { day, isoDay } from "../common/formats.js";
import { types } from "../common/type-list.js";
import { t } from "../common/words.js";
import { typeName } from "../server/labels.js";
import { holderOf, meaningOf, stateOf } from "./words.js";

/** @import { Source } from "../common/paging.js" */
/** @import { Card, Found } from "../common/types.js" */

/** @typedef {Record<string, ((card: Card) => string | Node | undefined) | null>} Cells by heading */

export const INCOMPLETE = t(
  "Older records are still being indexed, so some may be missing here. Try again in a few minutes.",
);

/** @type {Cells} */
const CELLS = {
  [t("Serial number")]: ({ serial, id }) => link(serial, `#card/${id}`),
  [t("Holder")]: holderOf,
  [t("Date of birth")]: ({ dateOfBirth }) => day(dateOfBirth ?? ""),
  [t("Your reference")]: ({ reference }) => reference,
  [t("Type of card")]: ({ type }) => (types.every((it) => it.type === type) ? "" : typeName(type)),
  [t("Expiry date")]: ({ expires }) => day(expires ?? ""),
  [t("Status")]: (card) =>
    card.renewed ? t("{status}, renewed", { status: stateOf(card) }) : stateOf(card),
};

/**
 * @param {object} criteria
 * @param {(found: Found) => Card[]} [pick] takes what is wanted from each reply
 * @returns {Source<Card>}
 */
export function searching(criteria, pick = ({ cards }) => cards) {
  return async (limit, after) => {
    /** @type {Found} */
    const found = await call("POST", "cards/search", { ...criteria, limit, after });
    return { items: pick(found), next: found.next };
  };
}

/**
 * Fills a table with cards. A column in which no card has anything is left out.
 * @param {string} id
 * @param {Card[]} cards
 * @param {Cells} [more] further columns, other content for usual ones, or null to leave one out
 */
export function showCards(id, cards, more = {}) {
  const columns = Object.entries({ ...CELLS, ...more })
    .map(([heading, cell]) => ({ heading, cells: cell ? cards.map(cell) : [] }))
    .filter(({ cells }) => cells.some(Boolean));
  showTable(
    id,
    columns.map(({ heading }) => heading),
    cards.map((_, row) => columns.map(({ cells }) => cells[row] ?? "")),
  );
}

/**
 * Its days are YYYY-MM-DD, which every spreadsheet reads and then shows in the local way.
 * @param {string} title
 * @param {Card[]} cards
 */
export function downloadCards(title, cards) {
  const localDay = (/** @type {string=} */ instant) => instant && isoDay(new Date(instant));
  /** @type {[heading: string, cell: (card: Card) => string | null | undefined][]} */
  const columns = [
    [t("Type of card"), (card) => typeName(card.type)],
    [t("Serial number"), (card) => card.serial],
    [t("Family name"), (card) => card.familyName],
    [t("Given name"), (card) => card.givenName],
    [t("Date of birth"), (card) => card.dateOfBirth],
    [t("Your reference"), (card) => card.reference],
    [t("Expiry date"), (card) => card.expires],
    [t("Status"), stateOf],
    [t("Issued on"), (card) => localDay(card.issuedAt)],
    [t("Revoked on"), (card) => localDay(card.revokedAt)],
    [t("Reason"), (card) => meaningOf(card.reason)],
    [t("Replaces"), (card) => card.replaces],
    [t("Replaced by"), (card) => card.replacedBy],
  ];
  const rows = cards.map((card) => columns.map(([, cell]) => cell(card)));
  downloadTable(fileName(title), [columns.map(([heading]) => heading), ...rows]);
}
