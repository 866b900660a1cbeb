// The screen that offers the PDFs and other files of cards that were issued or found.

import { byId, element, show, showList } from "../../js/dom.js";
import { BATCH, call, fromBase64 } from "../common/api.js";
import { advance, download, inBatches, on } from "../common/screen.js";

/** @import { Card, CardType, Problem, Result } from "../common/types.js" */

/** The most cards that the server prints in one request. */
const CARDS_PER_REQUEST = 240;

const LAYOUTS = { pages: "PDF at its true size", sheets: "PDF of A4 sheets with crop marks" };

/**
 * @param {CardType} type
 * @param {{ title: string, summary: string, cards: Card[], earlier?: Card[], problems?: string[] }} run
 *   `earlier` are those of the cards that this run did not issue
 */
export function offerPrints(type, { title, summary, cards, earlier = [], problems = [] }) {
  const include = byId("earlier", HTMLInputElement);
  const old = new Set(earlier);

  /**
   * @param {string} label
   * @param {(cards: Card[], leaveOut: LeaveOut) => Promise<void>} fetchFile
   */
  const button = (label, fetchFile) =>
    on(element("button", label), async () => {
      const missing = [...problems];
      await fetchFile(
        cards.filter((card) => include.checked || !old.has(card)),
        (card, problem) => missing.push(`${card?.serial} is not in the file. ${problem?.detail}`),
      );
      showList("print-problems", missing);
      if (missing.length > problems.length) {
        Object.assign(byId("print-problems"), { tabIndex: -1 }).focus();
      }
    });

  const buttons = type.prints.flatMap(({ file, label }) =>
    Object.entries(LAYOUTS).map(([layout, words]) =>
      button(`Download ${type.prints.length > 1 ? `“${label}” as ` : ""}a ${words}`, (...run) =>
        savePdf({ type: type.type, file, layout }, ...run),
      ),
    ),
  );
  buttons[0]?.classList.add("primary");
  buttons.push(button("Download the files for a card manufacturer (zip)", saveFiles));
  byId("print-buttons").replaceChildren(...buttons);
  include.checked = true;
  byId("print-earlier").hidden = old.size === 0 || old.size === cards.length;
  show("print-title", title);
  show("print-summary", summary);
  showList("print-problems", problems);
  advance("print");
}

/** @typedef {(card?: Card, problem?: Problem) => unknown} LeaveOut */

/**
 * @param {{ type: string, file: string, layout: string }} request
 * @param {Card[]} cards
 * @param {LeaveOut} leaveOut
 */
async function savePdf(request, cards, leaveOut) {
  /** @type {Uint8Array<ArrayBuffer>[]} */
  const parts = [];
  await inBatches("Making the PDF", cards, CARDS_PER_REQUEST, async (batch) => {
    /** @type {{ pdf?: string, leftOut: { id: string, problem: Problem }[] }} */
    const reply = await call("POST", "prints", { ...request, ids: batch.map(({ id }) => id) });
    for (const { id, problem } of reply.leftOut) {
      const card = batch.find((each) => each.id === id);
      leaveOut(card, problem);
    }
    if (reply.pdf) {
      parts.push(fromBase64(reply.pdf));
    }
  });
  const [first, ...rest] = parts;
  if (first) {
    const whole = rest.length ? await (await import("./packing.js")).joinPdfs(first, rest) : first;
    download(`${request.type}-${request.file.replace(".pdf", "")}-${request.layout}.pdf`, whole);
  }
}

/**
 * @param {Card[]} cards
 * @param {LeaveOut} leaveOut
 */
async function saveFiles(cards, leaveOut) {
  /** @type {Record<string, Uint8Array>} */
  const files = {};
  await inBatches("Fetching the files", cards, BATCH, async (batch) => {
    /** @type {{ results: Result[] }} */
    const { results } = await call("POST", "cards/files", { ids: batch.map(({ id }) => id) });
    for (const [index, card] of batch.entries()) {
      const result = results[index];
      if (!result?.files) {
        leaveOut(card, result?.problem);
      }
      for (const [name, content] of Object.entries(result?.files ?? {})) {
        // With the identifier in its name, no card's file can replace another's.
        const safe = card.serial.replace(/^-|[^\w-]/g, "_");
        files[`${safe}~${card.id}.${name.split(".").pop()}`] = fromBase64(content);
      }
    }
  });
  if (Object.keys(files).length > 0) {
    download("cards.zip", (await import("./packing.js")).zip(files));
  }
}
