// One card: its state, its history, and what can be done with it. It is read anew each time.

import { byId, show, visible } from "../../js/dom.js";
import { showEntries } from "../audit/entries.js";
import { call } from "../common/api.js";
import { showFacts } from "../common/controls.js";
import { day, moment } from "../common/formats.js";
import { go, mayOpen } from "../common/navigation.js";
import { may, SEES_NAMES } from "../common/roles.js";
import { button, notify } from "../common/screen.js";
import { typeOf } from "../common/type-list.js";
import { t } from "../common/words.js";
import { offerPrints } from "../print/print.js";
import { typeName } from "../server/labels.js";
import { showCards } from "./list.js";
import { holderOf, meaningOf, stateOf, whyNoSuccessor } from "./words.js";

/** @import { Card, CardRecord, Visit } from "../common/types.js" */

/** The cards before and after one have its type and its holder. */
const IN_A_CHAIN = { [t("Type of card")]: null, [t("Holder")]: null, [t("Date of birth")]: null };

/**
 * @param {string} id
 * @returns {Promise<CardRecord>}
 */
export const readRecord = (id) => call("GET", `cards/${encodeURIComponent(id)}/record`);

/**
 * Says why a task cannot be done with a card.
 * @param {Card} card
 * @param {string} why
 * @returns {string} the card's address, to be shown in the task's place
 */
export function backTo({ id }, why) {
  notify(why);
  return `#card/${id}`;
}

/** @param {Visit} visit */
export async function cardTask({ id }) {
  const { card, before, after, history } = await readRecord(id);
  const unnamed = may(SEES_NAMES) && card.reprint !== "ready" && t("No name is kept");
  const serial = visible(card.serial);
  const erased = card.erasedAt && t("Erased on {date}", { date: moment(card.erasedAt) });
  show(
    "card-title",
    card.revokedAt ? t("Card {serial} is revoked", { serial }) : t("Card {serial}", { serial }),
  );
  showFacts("card-facts", {
    [t("Status")]: stateOf(card),
    [t("Reason")]: meaningOf(card.reason),
    [t("Noted later")]: meaningOf(card.ended),
    [t("Revoked on")]: card.revokedAt && moment(card.revokedAt),
    [t("Holder")]: erased || holderOf(card) || unnamed,
    [t("Date of birth")]: card.dateOfBirth && day(card.dateOfBirth),
    [t("Your reference")]: card.reference,
    [t("Type of card")]: typeName(card.type),
    [t("Issued on")]: moment(card.issuedAt),
    [t("Expiry date")]: card.expires && day(card.expires),
    [card.renewal ? t("Renews") : t("Replaces")]: card.replaces,
    [card.renewed ? t("Renewed by") : t("Replaced by")]: card.replacedBy,
  });
  byId("card-actions").replaceChildren(...actions(card));
  showCards("card-before", before, IN_A_CHAIN);
  showCards("card-after", after, IN_A_CHAIN);
  showEntries("card-history", history, card.id);
}

/** @param {Card} card */
function actions(card) {
  const isLast = !whyNoSuccessor(card);
  /** @type {[task: string, label: string, applies: boolean][]} */
  const all = [
    ["print", t("Print it again"), card.reprint === "ready"],
    ["reprint", t("Print it again from its details"), card.reprint === "from-details"],
    ["renew", t("Renew it"), isLast && Boolean(card.expires)],
    ["replace", t("Replace it with a new card"), isLast],
    ["revoke", t("Revoke it"), !card.revokedAt],
    ["revoke", t("Note that the entitlement has ended"), Boolean(card.revokedAt) && isLast],
    [
      "holder",
      may("admin") ? t("Export or erase the holder’s data") : t("Export the holder’s data"),
      true,
    ],
  ];
  return all
    .filter(([task, , applies]) => applies && mayOpen(`#${task}`))
    .map(([task, label]) => button(label, () => go(`#${task}/${card.id}`)));
}

/** @param {Visit} visit */
export async function printTask({ id }) {
  const { card } = await readRecord(id);
  if (card.reprint === "ready") {
    const title = t("Print card {serial} again", { serial: card.serial });
    return offerPrints(typeOf(card), { title, cards: [card] });
  }
  return card.reprint === "none"
    ? backTo(card, t("This card can no longer be printed."))
    : `#reprint/${card.id}`;
}
