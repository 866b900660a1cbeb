// Entries of the audit trail, as a reader sees them.

import { link, showTable } from "../common/controls.js";
import { moment } from "../common/formats.js";
import { t } from "../common/words.js";
import { detailsOf } from "./details.js";

/** @import { AuditEntry } from "../common/types.js" */

/** @type {Record<string, string>} by subject, the most asked for first */
export const ACTIONS = {
  "card.issued": t("Card issued"),
  "card.renewed": t("Card renewed"),
  "card.replaced": t("Card replaced"),
  "card.revoked": t("Card revoked"),
  "card.ended": t("Entitlement ended"),
  "card.reprinted": t("Card sealed again"),
  "card.removed": t("Card’s record removed"),
  "holder.exported": t("Holder’s data exported"),
  "holder.erased": t("Holder’s data erased"),
  "register.changed": t("Register’s settings changed"),
  "staff.invited": t("Person invited"),
  "staff.joined": t("Invitation used"),
  "staff.signed-in": t("Signed in"),
  "staff.changed": t("Name or roles changed"),
  "staff.removed": t("Person removed"),
  "passkey.added": t("Passkey added"),
  "passkey.removed": t("Passkey removed"),
  "token.created": t("Token created"),
  "token.recovered": t("Access recovered"),
  "token.revoked": t("Token revoked"),
  "key.created": t("Seal created"),
  "key.adopted": t("Seal adopted"),
  "key.certified": t("Seal’s certificate imported"),
  "key.activated": t("Seal activated"),
  "key.extended": t("Seal’s acceptance extended"),
  "key.reassessed": t("Seal checked again"),
  "key.secret-refused": t("Seal’s PIN or password refused"),
  "key.retired": t("Seal retired"),
  "key.withdrawn": t("Seal withdrawn"),
  "design.changed": t("Design changed"),
  "artwork.stored": t("Artwork stored"),
  "artwork.removed": t("Artwork deleted"),
  "authority.imported": t("Authority imported"),
  "authority.crl-loaded": t("Authority’s revocation list loaded"),
  "authority.reassessed": t("Authority checked again"),
  "authority.removed": t("Authority removed"),
  "source.added": t("Source added"),
  "source.removed": t("Source removed"),
  "backup.started": t("Backup started"),
  "backup.keys-exported": t("Seals included in a backup"),
  "backup.finished": t("Backup finished"),
  "restore.settled": t("Restore confirmed"),
  "revocations.recovered": t("Revocations recovered"),
  "clock.settled": t("Date confirmed"),
  "contact.changed": t("Contact changed"),
  "name.changed": t("Name changed"),
  "provider.added": t("Provider added"),
  "provider.removed": t("Provider removed"),
  "trusted-list.loaded": t("Trusted list loaded"),
  "publisher.rotated": t("Publishing key changed"),
  "publisher.unpinned": t("Old publishing key dropped"),
  "gateway.enrolled": t("Gateway: country enrolled"),
  "gateway.roles-set": t("Gateway: roles set"),
  "gateway.certificate-removed": t("Gateway: certificate removed"),
  "gateway.removed": t("Gateway: country removed"),
  "gateway-link.keys-created": t("Gateway: keys created"),
  "gateway-link.joined": t("Gateway joined"),
  "gateway-link.batch-deleted": t("Gateway: batch deleted"),
  "gateway-link.left": t("Gateway left"),
  "value-set.loaded": t("Value set loaded"),
};

/** @param {AuditEntry} entry */
export const actionOf = ({ action }) => ACTIONS[action] ?? t("Not known");

/**
 * The server gives the identifier in place of a name that it no longer has.
 * @param {AuditEntry} entry
 */
export function actorOf({ actor, actorName }) {
  if (actor === "system") {
    return t("Cardseal itself");
  }
  return actorName === actor ? t("Not known") : actorName;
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
