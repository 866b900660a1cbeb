// Says how old the trust data is, which date the page judges by, and what is wrong with either.

/** @import { Trust } from "./trust.js" */
/** @import { Outcome, Summary } from "./verifier/compiled.js" */

import { byId, show, showList, showRows } from "./dom.js";
import { age, briefDateAndTime, dateAndTime } from "./formats.js";
import { message, text } from "./language.js";
import { isKept } from "./verifier/index.js";

/** The same as in the verifier's Examination. */
const CLOCK_TOLERANCE_SECONDS = 300;

/** @param {Outcome} outcome */
export function explain(outcome) {
  if (outcome === "") {
    return text("data.updated");
  }
  return text(outcome === "UNAVAILABLE" ? "data.unavailable" : `data.${outcome}`);
}

/** @param {Trust} trust */
export function drawTrust({ summary, outcome }) {
  const issued = summary && new Date(summary.issuedAt * 1000);
  const absent = outcome === undefined ? "…" : text("data.none");
  show("data-age", issued ? age(issued) : absent);
  show("today", briefDateAndTime(new Date()));
  byId("state").dataset.trust = summary ? "ready" : outcome === undefined ? "loading" : "none";
  byId("state").dataset.refresh = outcome === "" ? "OK" : (outcome ?? "");

  const problems = summary ? faults(summary) : outcome ? [text("message.no-trust-data")] : [];
  // Being offline is normal, and is not reported while the data is fresh.
  if (outcome && outcome !== "UNAVAILABLE") {
    problems.push(explain(outcome));
  }
  showList("problems", problems);

  const offline = summary && isKept() && navigator.serviceWorker?.controller;
  const dates = summary && [
    { label: text("data.issued"), value: dateAndTime(new Date(summary.issuedAt * 1000)) },
    { label: text("data.until"), value: dateAndTime(new Date(summary.nextUpdate * 1000)) },
  ];
  showRows("data-facts", [
    ...(dates ?? []),
    { label: text("data.offline"), value: text(offline ? "yes" : "no") },
  ]);
}

/** @param {Summary} summary */
function faults({ issuedAt, nextUpdate, complete }) {
  const now = Date.now() / 1000;
  const issued = [`${new Date(issuedAt * 1000).toISOString().slice(0, 19)}Z`];
  return [
    now + CLOCK_TOLERANCE_SECONDS < issuedAt && "clock-behind",
    now > nextUpdate && "list-stale",
    !complete && "incomplete",
  ].flatMap((code) => (code ? [message({ code, arguments: issued })] : []));
}
