// Gives each row of a spreadsheet its photograph, made small enough to send, or else a problem.

import { Refusal } from "../common/api.js";
import { inBatches } from "../common/screen.js";
import { t } from "../common/words.js";
import { PhotoIndex } from "./matching.js";
import { openPicture, photoFault, portrait, USUAL_CROP } from "./portrait.js";

/** @import { PhotoFile } from "../common/types.js" */
/** @import { Row } from "../spreadsheet/types.js" */

/** Their portraits are held until the page is closed, at up to 48 KB each. */
const MAX_ROWS = 10_000;

const MAX_FILES = 50_000;

/** A picture of 12 megapixels takes 48 MB while it is being cut. */
const AT_ONCE = 4;

/** What macOS and Windows leave beside pictures. */
const LITTER = /(^|[\\/])(\.[^/]*$|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/i;

/**
 * The files among what was chosen, with those in its zips.
 * @param {File[]} chosen
 */
export async function photoFiles(chosen) {
  /** @type {PhotoFile[]} */
  let files = [];
  for (const file of chosen) {
    const path = file.webkitRelativePath || file.name;
    if (/\.zip$/i.test(path) && !file.webkitRelativePath) {
      const { filesIn } = await import("./unzip.js");
      const inside = await filesIn(file, MAX_FILES + 1).catch(() => {
        throw new Refusal({
          field: "photos",
          detail: t("“{path}” is not a readable zip.", { path }),
        });
      });
      files = files.concat(inside);
    } else {
      files.push({ path, size: file.size, read: async () => file });
    }
  }
  if (files.length > MAX_FILES) {
    throw new Refusal({
      field: "photos",
      detail: t("Choose at most {n, number} files.", { n: MAX_FILES }),
    });
  }
  return files.filter(({ path }) => !LITTER.test(path));
}

/**
 * For a run that was given no photographs, refuses the rows that name one and are not yet issued.
 * @param {Row[]} rows
 */
export function refuseNamed(rows) {
  for (const row of rows.filter(({ values, card }) => values.photo && !card)) {
    note(row, photoFault(t("Choose the folder or zip that holds it, beside the spreadsheet.")));
  }
}

/**
 * @param {Row[]} rows
 * @param {PhotoFile[]} files
 * @returns {Promise<string>} a note for the review
 */
export async function attachPhotos(rows, files) {
  if (rows.length > MAX_ROWS) {
    const detail = `${t("A spreadsheet with photographs may have {n, number} rows.", { n: MAX_ROWS })} ${t("Split it into smaller files.")}`;
    throw new Refusal({ status: 400, detail });
  }
  const owners = match(rows, new PhotoIndex(files));
  /** @param {[PhotoFile, Row[]]} entry */
  const prepare = async ([file, [row]]) => {
    const owner = /** @type {Row} */ (row);
    try {
      const picture = await openPicture(file);
      owner.photo = await portrait(picture, USUAL_CROP).finally(() => picture.close());
    } catch (fault) {
      note(owner, fault, ` (${file.path})`);
    }
  };
  await inBatches(t("Reading the photographs"), [...owners], AT_ONCE, (some) =>
    Promise.all(some.map(prepare)),
  );
  return t("Photographs found for the rows: {found, number}. Files not used: {unused, number}.", {
    found: owners.size,
    unused: files.length - owners.size,
  });
}

/**
 * What the clerk knows a row by, as a pattern may leave its serial still to be made.
 * @param {Row} row
 */
export function knownAs({ values }) {
  return String(values.serial || values.renews || values.reference || "");
}

/**
 * A file that two rows would share is refused in both, as nobody can tell whose it is.
 * @param {Row[]} rows
 * @param {PhotoIndex} index
 */
function match(rows, index) {
  /** @type {Map<PhotoFile, Row[]>} */
  const owners = new Map();
  for (const row of rows) {
    const { photo } = row.values;
    try {
      const file = photo ? index.named(String(photo)) : index.ofSerial(knownAs(row));
      owners.set(file, [...(owners.get(file) ?? []), row]);
    } catch (fault) {
      note(row, fault);
    }
  }
  for (const [{ path }, sharers] of owners) {
    const [one, other] = sharers.map(({ number }) => number);
    for (const row of other ? sharers : []) {
      note(
        row,
        photoFault(
          t("“{path}” would be on two cards, in rows {one} and {other}.", { path, one, other }),
        ),
      );
    }
  }
  return owners;
}

/**
 * @param {Row} row
 * @param {unknown} fault
 * @param {string} [more]
 */
function note(row, fault, more = "") {
  if (!(fault instanceof Refusal)) {
    throw fault;
  }
  if (!row.problems.some(({ field }) => field === "photo")) {
    row.problems.push({ field: "photo", detail: fault.message + more });
  }
}
