// Issues cards from a spreadsheet: the file, its photographs, and a review of the rows.

import { byId, show } from "../../js/dom.js";
import { noticesOf, Refusal } from "../common/api.js";
import { offerTypes, requireSkipping } from "../common/controls.js";
import { download, fileName } from "../common/downloads.js";
import { listed } from "../common/formats.js";
import { on } from "../common/screen.js";
import { loadTypes, types } from "../common/type-list.js";
import { t } from "../common/words.js";
import { attachPhotos, photoFiles, refuseNamed } from "../photos/table-photos.js";
import { labelOf } from "../server/labels.js";
import { neededColumns, readingNotes } from "./columns.js";
import { issueRows } from "./outcome.js";
import { Reading } from "./reading.js";
import { columnAt, problems, warnings } from "./remarks.js";
import { review } from "./review.js";
import { check, having, isNew } from "./run.js";

/** @import { CardType, PhotoFile, Visit } from "../common/types.js" */
/** @import { Row, Table, TableKind } from "./types.js" */

const NO_PHOTOS = t(
  "No photographs were chosen. The new cards will have none, and none can be added later.",
);

export function spreadsheetTask() {
  const type = offerTypes("table-type", types);
  const reading = new Reading("file", checkTable);
  const photoInputs = ["photos", "photo-folder"].map((id) => byId(id, HTMLInputElement));
  const takesPhotos = () => type().columns.some(({ sentAs }) => sentAs === "PICTURE");
  /** @type {PhotoFile[] | null} */
  let photos = null;
  /** @type {Row[]} */
  let rows = [];

  function describeColumns() {
    const kind = kindOf(type());
    const optional = kind.columns.filter(({ required }) => !required);
    const columns = listed(optional.map(({ label }) => labelOf(label)));
    show("table-columns", kind.needed.length ? neededColumns(kind) : "");
    // The other types have dozens of them.
    show("table-optional", takesPhotos() ? t("These are optional: {columns}.", { columns }) : "");
    byId("table-photos").hidden = !takesPhotos();
  }

  /**
   * @param {Table} table
   * @param {TableKind} kind
   */
  async function checkTable(table, kind) {
    // A row whose cells have slipped would get a complaint about each of them.
    const inColumns = table.rows.filter((row) => row.problems.every((it) => columnAt(type(), it)));
    const photoNote = photos ? [await attachPhotos(inColumns, photos)] : [];
    await check(type(), inColumns);
    const bare = takesPhotos() && !photos;
    refuseNamed(bare ? inColumns : []);
    rows = table.rows;
    await review(
      type(),
      table,
      [...readingNotes(kind, table), ...photoNote],
      [...(bare && rows.some(isNew) ? [NO_PHOTOS] : []), ...(await noticesOf(type()))],
    );
  }

  byId("table-type").addEventListener("change", describeColumns);

  on("table-form", async () => {
    reading.file();
    const pictures = photoInputs.flatMap(({ files }) => [...(files ?? [])]);
    if (takesPhotos() && photos && pictures.length === 0) {
      photos = null;
      const detail = t(
        "The last check had photographs. Choose them again, or check once more to go without.",
      );
      throw new Refusal({ field: "photos", detail });
    }
    photos = takesPhotos() && pictures.length ? await photoFiles(pictures) : null;
    await reading.start(kindOf(type()));
  });

  on("review-save", () => saveLines(t("Problems"), problems(type(), rows)));
  on("review-save-warnings", () => saveLines(t("Warnings"), warnings(type(), rows)));
  on("review-columns", () => reading.changeColumns());
  on("review-withdrawn", () => reading.readAgainWith("withdrawn-rows", "issue"));

  on("review-form", () => {
    requireSkipping("skip");
    const reseal = byId("reseal", HTMLInputElement).checked;
    if (!reseal && !rows.some(isNew) && having(rows, "earlier").length === 0) {
      throw new Refusal({ field: "reseal", detail: t("Tick this, or there is nothing to print.") });
    }
    return issueRows(type(), rows, reseal);
  });

  return async (/** @type {Visit} */ { anew, id }) => {
    await loadTypes();
    if (anew) {
      for (const input of byId("table-type").querySelectorAll("input")) {
        input.checked ||= input.value === id;
      }
      reading.forget();
      for (const input of photoInputs) {
        input.value = "";
      }
    }
    describeColumns();
  };
}

/**
 * @param {CardType} type
 * @returns {TableKind}
 */
function kindOf({ type, columns, tableColumns }) {
  return {
    name: `issue/${type}`,
    task: "table",
    request: { type },
    columns: [...columns, ...tableColumns],
    needed: columns.filter(({ required }) => required).map(({ name }) => [name]),
  };
}

/**
 * @param {string} title
 * @param {string[]} lines
 */
function saveLines(title, lines) {
  download(`${fileName(title)}.txt`, lines.join("\r\n"));
}
