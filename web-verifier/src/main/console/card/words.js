// A card's state, holder and reason for revocation, as a clerk reads them.

import { t } from "../common/words.js";

/** @import { Card } from "../common/types.js" */

export const REASONS = [
  { value: "lost", meaning: t("It was lost") },
  { value: "stolen", meaning: t("It was stolen") },
  { value: "replaced", meaning: t("Another card has replaced it") },
  { value: "deceased", meaning: t("The holder has died") },
  { value: "withdrawn", meaning: t("The entitlement was withdrawn") },
  { value: "error", meaning: t("It was issued in error") },
];

/** The reasons after which no card may take a card's place. */
export const ENDINGS = ["deceased", "withdrawn"];

export const whyNotValid = t("Not valid: its seal was withdrawn");

const STATES = {
  "in-force": t("In force"),
  expired: t("Expired"),
  revoked: t("Revoked"),
  "key-withdrawn": whyNotValid,
};

/** @param {string | undefined} reason */
export const meaningOf = (reason) => REASONS.find(({ value }) => value === reason)?.meaning;

/** @param {Card} card */
export const holderOf = ({ familyName, givenName }) =>
  [familyName, givenName].filter(Boolean).join(", ");

/** @param {Card} card */
export const stateOf = ({ state }) => (state ? STATES[state] : "");

/**
 * Why the holder's entitlement has ended, if it has.
 * @param {Card} card
 */
export const endingOf = ({ reason, ended }) => ENDINGS.find((it) => it === (ended ?? reason));

/**
 * Why no new card can follow this one, if none can.
 * @param {Card} card
 */
export function whyNoSuccessor(card) {
  const { serial, replacedBy: next } = card;
  if (endingOf(card)) {
    const reason = meaningOf(endingOf(card));
    return t("No card can take this card’s place. Reason: {reason}.", { reason });
  }
  return (
    next &&
    (card.renewed
      ? t("Card {serial} has been renewed, by card {next}.", { serial, next })
      : t("Card {serial} has been replaced, by card {next}.", { serial, next }))
  );
}

/** @param {Card} card one that has been renewed or replaced */
export const successorWarning = ({ serial, replacedBy: next }) =>
  t("Card {serial} is followed by card {next}, which this does not revoke.", { serial, next });
