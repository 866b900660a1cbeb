// Issues cards from a spreadsheet: the file, any question about it, and a review of the rows.

import { byId, show, showList } from "../../js/dom.js";
import { BATCH, call, noticesOf, Refusal, toBase64 } from "../common/api.js";
import { chosen, offer, offerTypes } from "../common/controls.js";
import { count } from "../common/formats.js";
import { faultsOf } from "../common/problems.js";
import { advance, download, inBatches, on, open } from "../common/screen.js";
import { attachPhotos, photoFiles, refuseNamed } from "../photos/table-photos.js";
import { offerPrints } from "../print/print.js";
import { columnOf, isNew, isSound, problems, review, showPortraits, warnings } from "./review.js";
import { readTable, upload } from "./upload.js";

/** @import { CardType, PhotoFile, Result, Row } from "../common/types.js" */

/** So many of the largest photographs and rows fit a request. */
const BATCH_WITH_PHOTOS = 50;

const NO_PHOTOS =
  "No photographs were chosen. The new cards will have none, and none can be added later.";

/** @param {CardType[]} types */
export function spreadsheetTask(types) {
  const type = offerTypes("table-type", types);
  const input = byId("file", HTMLInputElement);
  const photoInputs = ["photos", "photo-folder"].map((id) => byId(id, HTMLInputElement));
  const takesPhotos = () => type().columns.some(({ sentAs }) => sentAs === "PICTURE");
  let file = {};
  /** @type {PhotoFile[] | null} */
  let photos = null;
  /** @type {Record<string, string>} */
  let settings = {};
  let asked = "";
  /** @type {Row[]} */
  let rows = [];
  /** @type {Row[]} */
  let fresh = [];

  function describeColumns() {
    const needed = type().columns.filter(({ required }) => required);
    const optional = takesPhotos() ? type().columns.filter(({ required }) => !required) : [];
    const [must, may] = [needed, optional].map((some) => some.map(({ label }) => label).join(", "));
    show("table-columns", `It needs the columns ${must}.${may && ` It may have ${may}.`}`);
    byId("table-photos").hidden = !takesPhotos();
  }

  async function read() {
    try {
      const table = await readTable({ type: type().type, ...file, settings });
      rows = table.rows;
      // A row whose cells have slipped would get a complaint about each of them.
      const inColumns = rows.filter((row) => row.problems.every((text) => columnOf(type(), text)));
      const photoNote = photos ? [await attachPhotos(inColumns, photos)] : [];
      await send(type(), "Checking the rows", "cards/check", inColumns);
      const bare = takesPhotos() && !photos;
      refuseNamed(bare ? inColumns : []);
      fresh = rows.filter(isNew);
      showList("review-warnings", [
        ...(bare && fresh.length ? [NO_PHOTOS] : []),
        ...warnings(type(), rows),
        ...(await noticesOf(type())),
      ]);
      await showPortraits(rows);
      review(type(), { ...table, notes: [...table.notes, ...photoNote] });
    } catch (failure) {
      if (!(failure instanceof Refusal) || failure.problem.status !== 400) {
        throw failure;
      }
      const { setting, answers, detail } = failure.problem;
      if (!setting || !answers) {
        open("table");
        // Otherwise the browser would keep the file as it was before the clerk corrected it.
        input.value = "";
        throw new Refusal({ field: "file", detail });
      }
      asked = setting;
      show("question-cause", detail);
      offer("question-answers", "answer", answers);
      advance("question");
    }
  }

  byId("table-type").addEventListener("change", describeColumns);

  on("table-form", async () => {
    const picked = input.files?.[0];
    if (!picked) {
      throw new Refusal({ field: "file", detail: "Choose a file." });
    }
    const pictures = photoInputs.flatMap(({ files }) => [...(files ?? [])]);
    if (takesPhotos() && photos && pictures.length === 0) {
      photos = null;
      const detail =
        "The last check had photographs. Choose them again, or check once more to go without.";
      throw new Refusal({ field: "photos", detail });
    }
    photos = takesPhotos() && pictures.length ? await photoFiles(pictures) : null;
    file = await upload(picked);
    settings = {};
    await read();
  });

  on("question-form", () => {
    settings[asked] = chosen("question-answers");
    return read();
  });

  on("review-save", () => download("problems.txt", problems(type(), rows).join("\r\n")));

  on("review-form", async () => {
    if (!byId("review-skipping").hidden && !byId("skip", HTMLInputElement).checked) {
      const detail = "Correct the rows with problems first, or tick this to leave them out.";
      throw new Refusal({ field: "skip", detail });
    }
    await send(type(), "Issuing the cards", "cards/batch", rows.filter(isNew));
    const issued = new Set(fresh);
    const cards = fresh.flatMap(({ card }) => card ?? []);
    const earlier = rows.filter((row) => !issued.has(row)).flatMap(({ card }) => card ?? []);
    const leftOut = rows.length - cards.length - earlier.length;
    await offerPrints(type(), {
      title: cards.length ? `${count(cards.length, "card")} issued` : "Print the cards again",
      summary: `Issued before: ${count(earlier.length, "card")}. Left out: ${count(leftOut, "row")}.`,
      cards: rows.flatMap(({ card }) => card ?? []),
      earlier,
      problems: [...problems(type(), fresh), ...warnings(type(), fresh)],
    });
  });

  return () => {
    // A browser would keep each file as it was before the clerk corrected it.
    for (const each of [input, ...photoInputs]) {
      each.value = "";
    }
    describeColumns();
  };
}

/**
 * Checks or issues rows, and notes on each its card or its problems. A column that
 * already has a problem from the reading of the file gets no second one.
 * @param {CardType} type
 * @param {string} task
 * @param {string} path
 * @param {Row[]} rows
 */
function send(type, task, path, rows) {
  const size = rows.some(({ photo }) => photo) ? BATCH_WITH_PHOTOS : BATCH;
  /** @param {Row} row */
  const request = async ({ values, photo }) => ({
    ...values,
    photo: photo && (await toBase64(photo)),
  });
  return inBatches(task, rows, size, async (batch) => {
    /** @type {{ results: Result[] }} */
    const { results } = await call("POST", path, { cards: await Promise.all(batch.map(request)) });
    for (const [index, row] of batch.entries()) {
      const { card, problem, printable, warnings = [] } = results[index] ?? {};
      const further = (problem ? faultsOf(problem) : []).filter(
        ({ field }) => !row.problems.some((text) => text.startsWith(`${field}: `)),
      );
      // Once a card exists, a fault in an optional column can do no harm, and becomes a warning.
      const harmless =
        card && row.problems.every((text) => columnOf(type, text)?.required === false);
      const forgiven = harmless ? row.problems.splice(0) : [];
      row.card = isSound(row) ? card : undefined;
      row.problems.push(...further.map(({ detail }) => detail));
      // A new card that could get no PDF would only use up its serial.
      const useless = !card && printable === false;
      row.problems.push(...(useless ? warnings : []));
      row.warnings = useless ? [] : forgiven.length ? forgiven : warnings;
    }
  });
}
