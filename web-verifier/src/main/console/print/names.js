// The names of the files that are printed.

import { fileName } from "../common/downloads.js";
import { typeName } from "../server/labels.js";

/** @type {Record<string, string>} what tells a layout from the usual one, in any language */
const MARKS = { sheets: "A4", press: "CMYK" };

/**
 * Such as "parking-card-a4".
 * @param {string} type
 * @param {string} layout
 * @param {string} [what] if it is not the card itself
 */
export const nameOfPdf = (type, layout, what = "") =>
  fileName(`${typeName(type)} ${what} ${MARKS[layout] ?? ""}`);
