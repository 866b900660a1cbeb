// The screen that offers the PDFs and other files of cards that were issued or found.

import { byId, show, showList } from "../../js/dom.js";
import { BATCH, call, fromBase64, noticesOf } from "../common/api.js";
import { download, fileName, safeName } from "../common/downloads.js";
import { captioned } from "../common/formats.js";
import { saidWithLabel } from "../common/problems.js";
import { button, inBatches, progress } from "../common/screen.js";
import { t } from "../common/words.js";
import { labelOf, typeName } from "../server/labels.js";
import { nameOfPdf } from "./names.js";
import { offerAlignment, offset } from "./offset.js";

/** @import { Card, CardType, Print, Problem, Result } from "../common/types.js" */

/** The most cards that the server prints in one request. */
const CARDS_PER_REQUEST = 240;

const LAYOUTS = {
  pages: t("Download a PDF at its true size"),
  sheets: t("Download a PDF of A4 sheets with crop marks"),
  press: t("Download a PDF for a print shop, in CMYK with bleed"),
};

/**
 * @typedef {object} Run
 * @property {string} title
 * @property {string} [summary]
 * @property {Card[]} cards those that can be printed
 * @property {Card[]} [earlier] those of them that this run did not seal
 * @property {string[]} [problems]
 * @property {HTMLElement[]} [next] buttons for what is still to do, which come first
 * @property {HTMLElement[]} [more] buttons for further files
 */

/**
 * Prepares the screen "print".
 * @param {CardType} type
 * @param {Run} run
 */
export async function offerPrints(type, run) {
  const { title, summary = "", cards, earlier = [], problems = [], next = [], more = [] } = run;
  const include = byId("earlier", HTMLInputElement);
  const old = new Set(earlier);

  /**
   * @param {string} label
   * @param {(cards: Card[], leaveOut: LeaveOut) => Promise<void>} fetchFile
   */
  const saving = (label, fetchFile) =>
    button(label, async () => {
      const missing = [...problems];
      await fetchFile(
        cards.filter((card) => include.checked || !old.has(card)),
        (card, problem) => {
          const absent = t("{serial} is not in the file.", { serial: card?.serial });
          missing.push(problem ? `${absent} ${saidWithLabel(type, problem)}` : absent);
        },
      );
      showList("print-problems", missing);
      if (missing.length > problems.length) {
        Object.assign(byId("print-problems"), { tabIndex: -1 }).focus();
      }
    });

  const several = type.prints.length > 1;
  const buttons = [...type.prints, ...type.letters].flatMap((print) =>
    print.layouts.map((layout) => {
      const pdf = several ? captioned(labelOf(print.label), LAYOUTS[layout]) : LAYOUTS[layout];
      const label = type.letters.includes(print) ? t("Download the letters to the holders") : pdf;
      return saving(label, (...some) => savePdf(type, print, layout, ...some));
    }),
  );
  buttons[0]?.classList.add("primary");
  if (type.braille) {
    buttons.push(button(t("Download the Braille plate for an embosser"), () => savePlate(type)));
  }
  buttons.push(saving(t("Download the files for a card manufacturer (zip)"), saveFiles));
  byId("print-buttons").replaceChildren(...buttons, ...more);
  byId("print-next").replaceChildren(...next);
  byId("print-next").hidden = next.length === 0;
  byId("print-offer").hidden = cards.length === 0;
  include.checked = true;
  byId("print-earlier").hidden = old.size === 0 || old.size === cards.length;
  show("print-title", title);
  show("print-summary", summary);
  showList("print-problems", problems);
  showList("print-notices", await noticesOf(type));
  offerAlignment(type);
}

/** @typedef {(card?: Card, problem?: Problem) => unknown} LeaveOut */

/**
 * @param {CardType} type
 * @param {Print} print
 * @param {string} layout
 * @param {Card[]} cards
 * @param {LeaveOut} leaveOut
 */
async function savePdf({ type, prints, letters }, { file, label }, layout, cards, leaveOut) {
  const letter = letters.some((print) => print.file === file);
  // The offset is that of the office's card printer, which prints no letter and is no press.
  const moved = !letter && layout !== "press";
  const request = { type, file, layout, offset: moved ? offset() : undefined };
  /** @type {Uint8Array<ArrayBuffer>[]} */
  const parts = [];
  for (let done = 0; done < cards.length; ) {
    progress(t("Making the PDF"), done, cards.length);
    const batch = cards.slice(done, done + CARDS_PER_REQUEST);
    /** @type {{ pdf?: string, leftOut: { id: string, problem: Problem }[] }} */
    const reply = await call("POST", "prints", { ...request, ids: batch.map(({ id }) => id) });
    // Photographs may fill a reply before the batch's last cards, which then start the next.
    const refused = reply.leftOut.filter(({ problem }) => problem.code !== "run-full");
    done += batch.length - (reply.leftOut.length - refused.length);
    for (const { id, problem } of refused) {
      const card = batch.find((each) => each.id === id);
      leaveOut(card, problem);
    }
    if (reply.pdf) {
      parts.push(fromBase64(reply.pdf));
    }
  }
  await saveParts(
    nameOfPdf(type, layout, letter || prints.length > 1 ? labelOf(label) : ""),
    parts,
    letter,
    onlySerial(cards),
  );
}

/**
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>[]} parts
 * @param {boolean} tagged joining would lose the tags that a screen reader needs
 * @param {string} [serial]
 */
async function saveParts(name, parts, tagged, serial) {
  const [first, ...rest] = parts;
  if (!first) {
    return;
  }
  if (rest.length === 0) {
    download(`${name}.pdf`, first, serial);
    return;
  }
  progress(t("Joining the parts"));
  const { joinPdfs, zip } = await import("./packing.js");
  if (tagged) {
    const named = parts.map((part, index) => [`${name}-${index + 1}.pdf`, part]);
    download(`${name}.zip`, zip(Object.fromEntries(named)), serial);
  } else {
    download(`${name}.pdf`, await joinPdfs(first, rest), serial);
  }
}

/** @param {CardType} type */
async function savePlate({ type }) {
  /** @type {{ pdf: string }} */
  const { pdf } = await call("POST", "prints/braille", { type });
  download(`${fileName(t("Braille ({type})", { type: typeName(type) }))}.pdf`, fromBase64(pdf));
}

/**
 * @param {Card[]} cards
 * @param {LeaveOut} leaveOut
 */
async function saveFiles(cards, leaveOut) {
  /** @type {Record<string, Uint8Array>} */
  const files = {};
  await inBatches(t("Fetching the files"), cards, BATCH, async (batch) => {
    /** @type {{ results: Result[] }} */
    const { results } = await call("POST", "cards/files", { ids: batch.map(({ id }) => id) });
    for (const [index, card] of batch.entries()) {
      const result = results[index];
      if (!result?.files) {
        leaveOut(card, result?.problem);
      }
      for (const [name, content] of Object.entries(result?.files ?? {})) {
        // With the identifier in its name, no card's file can replace another's.
        files[`${safeName(card.serial)}~${card.id}.${name.split(".").pop()}`] = fromBase64(content);
      }
    }
  });
  if (Object.keys(files).length > 0) {
    const { zip } = await import("./packing.js");
    download(`${fileName(t("Cards"))}.zip`, zip(files), onlySerial(cards));
  }
}

/** @param {Card[]} cards */
function onlySerial(cards) {
  return cards.length === 1 ? cards[0]?.serial : undefined;
}
