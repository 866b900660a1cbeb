// What the form of one card can be for: a first card, or one that follows or repeats an older card.

import { whyNoSuccessor } from "../card/words.js";
import { day } from "../common/formats.js";
import { t } from "../common/words.js";

/** @import { Card } from "../common/types.js" */

/**
 * @typedef {object} Purpose
 * @property {string} title
 * @property {string} [effect] what will become of the old card
 * @property {string} [advice] on filling in the form
 * @property {string} [outcome] what has become of the old card
 * @property {string | false} [obstacle] why it cannot be done
 * @property {Card} [old]
 * @property {string[]} [fresh] the old card's details that the new one does not start from
 * @property {string[]} [fixed] those that cannot be changed, and so have no field
 * @property {{ field: string, path: string }} [link] names the old card in a check, and seals
 */

const UNKEPT = t(
  "Its holder’s details and your reference are no longer kept. Take them from your own files.",
);

/** @type {Purpose} */
export const FIRST_CARD = { title: t("Issue one card") };

/** @type {(old: Card) => Purpose} */
export const renewal = (old) => ({
  ...successor(old),
  title: t("Renew card {serial}", { serial: old.serial }),
  effect: untilItsEnd(old),
  outcome: untilItsEnd(old),
  fresh: ["serial", "issued", "expires"],
  link: { field: "renews", path: "renewals" },
});

/** @type {(old: Card) => Purpose} */
export const replacement = (old) => ({
  ...successor(old),
  title: t("Replace card {serial}", { serial: old.serial }),
  effect: old.revokedAt
    ? t("Card {serial} is revoked already, and stays revoked.", { serial: old.serial })
    : t("Card {serial} will be revoked when the new card is issued.", { serial: old.serial }),
  outcome: `${t("Card {serial} is revoked", { serial: old.serial })}.`,
  fresh: ["serial", "issued"],
  link: { field: "replaces", path: "replacements" },
});

/** @type {(old: Card) => Purpose} */
export const reprint = (old) => ({
  old,
  title: t("Print card {serial} again from its details", { serial: old.serial }),
  advice: `${UNKEPT} ${t("They must be exactly those that the card was issued with, including any photograph. If they have changed, or the card is lost, replace it instead.")}`,
  fixed: ["serial", "expires"],
  obstacle:
    old.reprint !== "from-details" && t("This card cannot be printed from its details now."),
});

/** @param {Card} old */
function successor(old) {
  return { old, obstacle: whyNoSuccessor(old), advice: old.familyName ? "" : UNKEPT };
}

/** @param {Card} old */
function untilItsEnd({ serial, state, expires }) {
  return state === "in-force"
    ? t("The old card, {serial}, stays valid until {date}.", { serial, date: day(expires ?? "") })
    : t("The old card, {serial}, is no longer in force.", { serial });
}
