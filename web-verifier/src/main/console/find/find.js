// A card by its serial, and what can then be done with it.

import { byId, show, showRows } from "../../js/dom.js";
import { call } from "../common/api.js";
import { chosen, offer, offerTypes } from "../common/controls.js";
import { day, moment } from "../common/formats.js";
import { advance, on } from "../common/screen.js";
import { offerPrints } from "../print/print.js";

/** @import { Card, CardType } from "../common/types.js" */

const REASONS = [
  { value: "lost", meaning: "It was lost" },
  { value: "stolen", meaning: "It was stolen" },
  { value: "replaced", meaning: "Another card has replaced it" },
  { value: "deceased", meaning: "The holder has died" },
  { value: "withdrawn", meaning: "The entitlement was withdrawn" },
  { value: "error", meaning: "It was issued in error" },
];

/**
 * @param {CardType[]} types
 * @param {(card: Card) => void} replace
 */
export function findTask(types, replace) {
  const type = offerTypes("find-type", types);
  const serial = byId("find-serial", HTMLInputElement);
  /** @type {Card} */
  let card;

  /** @param {Card} found */
  function showCard(found) {
    card = found;
    const reason = REASONS.find(({ value }) => value === card.reason)?.meaning;
    const isOver = card.expires && new Date(`${card.expires}T24:00`) <= new Date();
    const facts = {
      Status: card.revokedAt ? "Revoked" : isOver ? "Expired" : "Active",
      Type: type().label,
      Issued: moment(card.issuedAt),
      "Expiry date": card.expires && day(card.expires),
      Revoked: card.revokedAt && moment(card.revokedAt),
      Reason: reason,
    };
    show("card-title", `Card ${card.serial}${card.revokedAt ? " is revoked" : ""}`);
    showRows(
      "card-facts",
      Object.entries(facts).flatMap(([label, value]) => (value ? { label, value } : [])),
    );
    byId("card-actions").hidden = card.status === "revoked";
    advance("card");
  }

  on("find-form", async () => {
    const query = new URLSearchParams({ type: type().type, serial: serial.value });
    showCard(await call("GET", `cards?${query}`));
  });

  on("card-print", () =>
    offerPrints(type(), { title: `Print card ${card.serial} again`, summary: "", cards: [card] }),
  );

  on("card-replace", () => replace(card));

  on("card-revoke", () => {
    show("revoke-title", `Revoke card ${card.serial}?`);
    offer("revoke-reason", "reason", REASONS);
    advance("revoke");
  });

  on("revoke-cancel", () => showCard(card));

  on("revoke-form", async () => {
    const request = { type: card.type, serial: card.serial, reason: chosen("revoke-reason") };
    showCard(await call("POST", "revocations", request));
  });

  return (/** @type {boolean} */ anew) => {
    serial.value = anew ? "" : serial.value;
  };
}
