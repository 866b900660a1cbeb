// Shows a verdict: one of three answers, why, what to do, and the fields to compare.

/** @import { Row, Verdict } from "./types.js" */
/** @import { Key } from "./language.js" */

import { claimRows } from "./claims/index.js";
import { byId, show, showList, showRows } from "./dom.js";
import { countryName } from "./formats.js";
import { lookUp, message, text } from "./language.js";

/** @typedef {"valid" | "invalid" | "unknown"} Answer */

/**
 * Each status's answer and advice. "Not valid" is kept for what is known to be wrong: a genuine
 * card from an issuer that this list lacks must not be called false.
 * @type {Record<string, [Answer, Key]>}
 */
const MEANINGS = {
  VALID: ["valid", "advice.compare"],
  UNREADABLE: ["unknown", "advice.retry"],
  UNSUPPORTED: ["unknown", "advice.printed"],
  UNKNOWN_SIGNER: ["unknown", "advice.ask"],
  STATUS_UNKNOWN: ["unknown", "advice.update"],
};

/** @type {[Answer, Key]} */
const OTHERWISE = ["invalid", "advice.refuse"];

/** These warnings are about the device, and stand at the top of the page at all times. */
const SHOWN_ELSEWHERE = ["clock-behind", "list-stale"];

/** @param {Verdict} verdict */
export function answerTo({ status }) {
  return (MEANINGS[status] ?? OTHERWISE)[0];
}

/**
 * What a screen reader says after the answer, which it reads from the focused heading.
 * @param {Verdict} verdict
 */
export function spoken(verdict) {
  const { type, codes } = verdict;
  const kind = lookUp(`type.${type}`);
  const warnings = codes.warnings.map(message);
  return [kind ? `${kind}.` : "", reason(verdict), advice(verdict), ...warnings].join(" ");
}

/** @param {Verdict} verdict */
export function drawVerdict(verdict) {
  const { status, type, checks = {}, codes } = verdict;
  const answer = answerTo(verdict);
  show("answer", text(`answer.${answer}`));
  show("kind", lookUp(`type.${type}`) ?? "");
  show("reason", reason(verdict));
  show("advice", advice(verdict));
  const warnings = codes.warnings.filter(({ code }) => !SHOWN_ELSEWHERE.includes(code));
  showList("warnings", [...new Set(warnings.map(message))]);
  showRows("claims", claimRows(verdict));
  showRows("issuer", issuerRows(verdict));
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
  Object.assign(byId("each-check"), { hidden: !verdict.checks, open: hasBrokenFiles(verdict) });
  byId("shape", SVGUseElement).setAttribute("href", `#${answer}`);
  Object.assign(byId("verdict").dataset, { status, answer });
}

/** Takes all of a scan out of the document. */
export function eraseVerdict() {
  byId("verdict").removeAttribute("data-status");
  for (const id of ["answer", "kind", "reason", "warnings", "claims", "issuer", "checks", "rule"]) {
    byId(id).replaceChildren();
  }
}

/**
 * A malformed vehicle card usually lacks a file, which "the code is damaged" would not suggest.
 * @param {Verdict} verdict
 */
function hasBrokenFiles({ status, type }) {
  return status === "MALFORMED" && type === "vehicle";
}

/** @param {Verdict} verdict */
function reason(verdict) {
  return hasBrokenFiles(verdict)
    ? text("message.vehicle-malformed")
    : message(verdict.codes.reason);
}

/** @param {Verdict} verdict */
function advice(verdict) {
  const { status, type, codes } = verdict;
  if (hasBrokenFiles(verdict)) {
    return text("advice.files");
  }
  if (status === "VALID" && type === "dcc") {
    return text("advice.identity");
  }
  if (codes.reason.code === "no-trust-data") {
    return text("advice.update");
  }
  // The page's own reasons for an unreadable file say what to do themselves.
  const selfEvident = status === "UNREADABLE" && codes.reason.code !== "unreadable";
  return selfEvident ? "" : text((MEANINGS[status] ?? OTHERWISE)[1]);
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
