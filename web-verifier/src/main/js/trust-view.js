// Says whose the trust data is and how old, which date the page judges by, and what is wrong.

/** @import { Trust } from "./trust.js" */
/** @import { Outcome, Summary } from "./verifier/compiled.js" */

import { byId, show, showList, showRows, visible } from "./dom.js";
import { age, briefDateAndTime, dateAndTime } from "./formats.js";
import { message, text } from "./language.js";
import { isPdfReaderKept } from "./pdf-reader.js";
import { isKept } from "./verifier/index.js";

/** The same as in the verifier's Moment. */
const CLOCK_TOLERANCE_SECONDS = 300;

/**
 * @param {Outcome} outcome
 * @param {Summary | null} summary of the data that is now in use
 */
export function explain(outcome, summary) {
  if (outcome === "") {
    return text(summary && isStale(summary) ? "data.expired" : "data.updated");
  }
  return text(outcome === "UNAVAILABLE" ? "data.unavailable" : `data.${outcome}`);
}

/** @param {Trust} trust */
export async function drawTrust({ summary, outcome, updating }) {
  const authority = visible(summary?.authority ?? "");
  show("authority", authority);
  document.title = [text("title"), authority].filter(Boolean).join(" – ");

  const issued = summary && new Date(summary.issuedAt * 1000);
  const absent = outcome === undefined ? "…" : text("data.none");
  const state = issued ? age(issued) : absent;
  show("data-age", updating ? `${text("data.updating")} (${state})` : state);
  show("today", briefDateAndTime(new Date()));
  byId("state").dataset.trust = summary ? "ready" : outcome === undefined ? "loading" : "none";
  byId("state").dataset.refresh = outcome === "" ? "OK" : (outcome ?? "");

  const problems = summary ? faults(summary) : outcome ? [text("message.no-trust-data")] : [];
  showList("problems", problems);
  // Being offline is normal, and is not reported while the data is fresh.
  showList("refused", outcome && outcome !== "UNAVAILABLE" ? [explain(outcome, summary)] : []);

  const offline = summary && isKept() && navigator.serviceWorker?.controller;
  const dates = summary && [
    { label: text("data.issued"), value: dateAndTime(new Date(summary.issuedAt * 1000)) },
    { label: text("data.until"), value: dateAndTime(new Date(summary.nextUpdate * 1000)) },
  ];
  showRows("data-facts", [
    ...(dates ?? []),
    { label: text("data.offline"), value: text(offline ? "yes" : "no") },
  ]);
  const readsPdfs = await isPdfReaderKept();
  showRows("pdf-facts", [{ label: text("data.pdf"), value: text(readsPdfs ? "yes" : "no") }]);
  byId("fetch-pdf-reader").hidden = readsPdfs;
}

/** @param {Summary} summary */
function isStale({ nextUpdate }) {
  return Date.now() / 1000 > nextUpdate;
}

/** @param {Summary} summary */
function faults(summary) {
  const { issuedAt, complete } = summary;
  const now = Date.now() / 1000;
  const issued = [`${new Date(issuedAt * 1000).toISOString().slice(0, 19)}Z`];
  return [
    now + CLOCK_TOLERANCE_SECONDS < issuedAt && "clock-behind",
    isStale(summary) && "list-stale",
    !complete && "incomplete",
  ].flatMap((code) => (code ? [message({ code, arguments: issued })] : []));
}
