// Shows a verdict: the answer, why, what to do, and the fields to compare.

/** @import { Judged, Row, Verdict } from "./types.js" */

import { layOut } from "./claims/index.js";
import { byId, show, showList, showRows } from "./dom.js";
import { countryName } from "./formats.js";
import { lookUp, text } from "./language.js";
import { meaningOf } from "./meaning.js";

/**
 * What a screen reader says after the answer, which it reads from the focused heading.
 * @param {Judged} card
 * @param {string[]} provisos
 */
export function spoken(card, provisos) {
  const { reason, advice, warnings } = meaningOf(card);
  const what = kind(card.verdict);
  return [what && `${what}.`, reason, ...provisos, advice, ...warnings].join(" ");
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
  showRows("issuer", issuerRows(verdict));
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
 * @returns {Row[]}
 */
function issuerRows({ issuer }) {
  if (!issuer) {
    return [];
  }
  const { name, country, qualified } = issuer;
  const place = countryName(country);
  return [
    { label: text("field.issuer"), value: place ? `${name}, ${place}` : name },
    { label: text("field.qualified"), value: text(qualified ? "yes" : "no") },
  ];
}
