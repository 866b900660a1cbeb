// Revokes one card, or notes on a revoked one that its holder's entitlement has ended.

import { show, showList, visible } from "../../js/dom.js";
import { backTo, readRecord } from "../card/card.js";
import {
  ENDINGS,
  endingOf,
  holderOf,
  REASONS,
  successorWarning,
  whyNoSuccessor,
} from "../card/words.js";
import { exchange, maybeDone, tryOnce } from "../common/api.js";
import { chosen, offer, showFacts } from "../common/controls.js";
import { leaveFor } from "../common/navigation.js";
import { notify, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { typeName } from "../server/labels.js";

/** @import { Card, CardRecord, Visit } from "../common/types.js" */

const TOO_LATE = t("This card was revoked already. It keeps the reason that was first given.");

export function revokeTask() {
  /** @type {Card} */
  let card;
  /** An earlier press of the button got no reply. */
  let unsure = false;

  on("revoke-cancel", () => leaveFor(`#card/${card.id}`));

  on("revoke-form", async () => {
    const request = { type: card.type, serial: card.serial, reason: chosen("revoke-reason") };
    try {
      const { status, repeated, json } = await exchange("POST", "revocations", request);
      const isOwn = json.reason === request.reason && (status === 201 || repeated || unsure);
      if (!isOwn && !card.revokedAt) {
        notify(TOO_LATE);
      }
    } catch (failure) {
      unsure ||= maybeDone(failure);
      /** @type {CardRecord | undefined} */
      const now = maybeDone(failure) ? await tryOnce("GET", `cards/${card.id}/record`) : undefined;
      if (!now || !(ENDINGS.includes(request.reason) ? endingOf(now.card) : now.card.revokedAt)) {
        throw failure;
      }
    }
    await leaveFor(`#card/${card.id}`);
  });

  return async (/** @type {Visit} */ { id, anew }) => {
    const before = card;
    ({ card } = await readRecord(id));
    if (card.revokedAt && (!anew || whyNoSuccessor(card))) {
      return backTo(card, TOO_LATE);
    }
    if (anew || before?.id !== id) {
      const reasons = REASONS.filter(({ value }) => !card.revokedAt || ENDINGS.includes(value));
      offer("revoke-reason", "reason", reasons);
    }
    unsure = false;
    for (const [part, text] of Object.entries(wordsFor(card))) {
      show(`revoke-${part}`, text);
    }
    showFacts("revoke-facts", {
      [t("Holder")]: holderOf(card),
      [t("Your reference")]: card.reference,
      [t("Type of card")]: typeName(card.type),
    });
    showList("revoke-warnings", card.replacedBy ? [successorWarning(card)] : []);
    return "revoke";
  };
}

/** @param {Card} card */
function wordsFor({ serial, revokedAt }) {
  return revokedAt
    ? {
        title: t("Has the entitlement to card {serial} ended?", { serial: visible(serial) }),
        effect: t(
          "The card is revoked already. After this nobody can replace or renew it. This cannot be undone.",
        ),
        legend: t("Why has it ended?"),
        yes: t("Yes, note that it has ended"),
        cancel: t("No, go back"),
      }
    : {
        title: t("Revoke card {serial}?", { serial: visible(serial) }),
        effect: t(
          "This cannot be undone. Everyone who checks the card will be told that it is not valid.",
        ),
        legend: t("Why is it revoked?"),
        yes: t("Yes, revoke this card"),
        cancel: t("No, keep it"),
      };
}
