// Shows a verdict: the answer, why, what to do, and the fields to compare.

/** @import { Judged, Row, Verdict } from "./types.js" */

import { layOut } from "./claims/index.js";
import { byId, show, showList, showRows, visible } from "./dom.js";
import { lookUp, text } from "./language.js";
import { meaningOf } from "./meaning.js";
import { issuerRow, referralOf } from "./referral.js";

/**
 * What a screen reader says after the answer, which it reads from the focused heading.
 * @param {Judged} card
 * @param {string[]} provisos
 */
export function spoken(card, provisos) {
  const { answer, reason, advice, warnings } = meaningOf(card);
  const { renewal, contact } = referralOf(card.verdict, answer);
  const what = kind(card.verdict);
  const whom = contact.map(({ label, value }) => `${label}: ${visible(value)}.`);
  return [what && `${what}.`, reason, ...provisos, advice, ...warnings, renewal, ...whom]
    .filter(Boolean)
    .join(" ");
}

/**
 * @param {Judged} card
 * @param {string[]} provisos what limits the answer, and so stands in its colour
 */
export function drawVerdict(card, provisos) {
  const { verdict } = card;
  const { status, checks = {} } = verdict;
  const { answer, heading, reason, advice, warnings } = meaningOf(card);
  const { rows, folded = [] } = layOut(verdict);
  show("answer", heading);
  show("kind", kind(verdict));
  show("reason", reason);
  showList("provisos", provisos);
  show("advice", advice);
  showList("warnings", warnings);
  showRows("claims", rows);
  showRows("all-claims", folded);
  byId("folded").hidden = folded.length === 0;
  const { renewal, contact } = referralOf(verdict, answer);
  show("renewal", renewal);
  showRows("contact", contact);
  byId("referral").hidden = contact.length === 0;
  // A warden compares a valid card's fields first, so a word for its holder comes after them.
  byId(renewal ? "claims" : "advice").after(byId("referral"));
  showRows("issuer", issuerRows(verdict, contact.length > 0));
  byId("qualified").hidden = !verdict.issuer;
  showRows(
    "checks",
    Object.entries(checks).map(([check, result]) => ({
      label: lookUp(`check.${check}`) ?? check,
      value: lookUp(`result.${result}`) ?? result,
      stressed: result === "fail" || result === "unknown",
    })),
  );
  // The rule that the code breaks is meant for its maker, and is only in English.
  show("rule", status === "MALFORMED" ? (verdict.reason ?? "") : "");
  byId("each-check").hidden = !verdict.checks;
  byId("shape", SVGUseElement).setAttribute("href", `#${answer}`);
  Object.assign(byId("verdict").dataset, { status, answer });
}

/**
 * Folds the details for a new verdict. Those of a vehicle card that lacks a file name the file.
 * @param {Verdict} verdict
 */
export function foldDetails({ status, type }) {
  byId("folded", HTMLDetailsElement).open = false;
  byId("each-check", HTMLDetailsElement).open = status === "MALFORMED" && type === "vehicle";
}

/** Takes all of a scan out of the document. */
export function eraseVerdict() {
  byId("verdict").removeAttribute("data-status");
  for (const part of document.querySelectorAll("[data-scanned]")) {
    part.replaceChildren();
  }
}

/** @param {Verdict} verdict */
function kind(verdict) {
  return [layOut(verdict).subject, lookUp(`type.${verdict.type}`)].filter(Boolean).join(" – ");
}

/**
 * @param {Verdict} verdict
 * @param {boolean} named whether the issuer is named already, with its contact
 * @returns {Row[]}
 */
function issuerRows({ issuer }, named) {
  if (!issuer) {
    return [];
  }
  const qualified = {
    label: text("field.qualified"),
    value: text(issuer.qualified ? "yes" : "no"),
  };
  return named ? [qualified] : [issuerRow(issuer), qualified];
}
