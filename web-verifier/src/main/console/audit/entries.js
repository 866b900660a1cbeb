// Entries of the audit trail, as a reader sees them.

import { link, showTable } from "../common/controls.js";
import { moment } from "../common/formats.js";
import { t } from "../common/words.js";
import { staffName } from "../staff/names.js";
import { actionOf } from "./actions.js";
import { detailsOf } from "./details.js";

/** @import { AuditEntry } from "../common/types.js" */

/**
 * The server gives the identifier in place of a name that it no longer has.
 * @param {AuditEntry} entry
 */
export function actorOf({ actor, actorName }) {
  if (actor === "system") {
    return t("Cardseal itself");
  }
  return actorName === actor ? t("Not known") : staffName(actorName);
}

/**
 * @param {string} id a table's
 * @param {AuditEntry[]} entries
 * @param {string} [own] the identifier of the card that the screen is about
 */
export function showEntries(id, entries, own) {
  /** @type {(entry: AuditEntry) => string | Node} */
  const cardOf = ({ details: { card, serial = "" } }) =>
    card && serial ? link(serial, `#card/${card}`) : serial;
  const isMixed = entries.some(({ details }) => details.serial && details.card !== own);
  showTable(
    id,
    [t("When"), t("Who"), t("What"), ...(isMixed ? [t("Card")] : []), t("Details")],
    entries.map((entry) => [
      moment(entry.at),
      actorOf(entry),
      actionOf(entry),
      ...(isMixed ? [cardOf(entry)] : []),
      detailsOf(entry, own ? ["type"] : []),
    ]),
  );
}
