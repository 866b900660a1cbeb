// Entries of the audit trail, as a reader sees them.

import { link, showTable } from "../common/controls.js";
import { capital, moment } from "../common/formats.js";

/** @import { AuditEntry } from "../common/types.js" */

/** By subject, the most asked for first. */
const DEEDS = {
  card: "issued renewed replaced revoked ended reprinted removed",
  holder: "exported erased",
  register: "changed",
  token: "created recovered revoked",
  key: "created adopted certified activated extended reassessed secret-refused retired withdrawn",
  design: "changed",
  artwork: "stored removed",
  authority: "imported crl-loaded reassessed removed",
  source: "added removed",
  backup: "started keys-exported finished",
  restore: "settled",
  revocations: "recovered",
  clock: "settled",
  contact: "changed",
  name: "changed",
  provider: "added removed",
  "trusted-list": "loaded",
  publisher: "rotated unpinned",
  gateway: "enrolled roles-set certificate-removed removed",
  "gateway-link": "keys-created joined batch-deleted left",
  "value-set": "loaded",
};

export const ACTIONS = Object.entries(DEEDS).flatMap(([subject, deeds]) =>
  deeds.split(" ").map((deed) => `${subject}.${deed}`),
);

/** @param {string} action */
export const inWords = (action) => capital(action.replace(/[.-]/g, " "));

/**
 * @param {AuditEntry} entry
 * @param {string[]} known the details that are shown elsewhere
 */
export function detailsOf({ details, names = {} }, known) {
  return (
    Object.entries({ ...details, ...names })
      // A card's identifier means nothing to a reader, who has its serial beside it.
      .filter(([name]) => name !== "card" && !known.includes(name))
      .map(([name, value]) => `${name}: ${value}`)
      .join(", ")
  );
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
    ["When", "Who", "What", ...(isMixed ? ["Card"] : []), "Details"],
    entries.map((entry) => [
      moment(entry.at),
      entry.actorName,
      inWords(entry.action),
      ...(isMixed ? [cardOf(entry)] : []),
      detailsOf(entry, own ? ["serial", "type"] : ["serial"]),
    ]),
  );
}
