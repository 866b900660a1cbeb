// Files for the clerk to keep. What users have typed stays text in them, and in their names.

import { announce } from "../../js/dom.js";
import { locale } from "../../js/formats.js";
import { figure, isoDay } from "./formats.js";
import { t } from "./words.js";

/** Where a spreadsheet would see a formula start, whichever separator it takes the file to have. */
const FORMULA = /(^|[;\t\r\n])(?=[\s"]*[-=+@])/g;

/** Without it, Excel reads UTF-8 as the computer's own code page. */
const BYTE_ORDER_MARK = "\ufeff";

/** @param {string} text */
export const safeName = (text) => text.replace(/^-|[^\w-]/g, "_");

/**
 * A phrase, such as a screen's title, as the start of a file's name.
 * @param {string} phrase
 */
export const fileName = (phrase) =>
  (phrase.toLocaleLowerCase(locale()).match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-");

/**
 * Hands the browser a file to save.
 * @param {string} name to which `about` is added, before its ending
 * @param {BlobPart} content
 * @param {string} [about] the serial of the one card that it is about; else today's date
 */
export function download(name, content, about = isoDay()) {
  const whole = name.replace(/\.\w+$/, (ending) => `-${safeName(about)}${ending}`);
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: whole }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  announce(t("{file} is in your downloads.", { file: whole }));
}

/**
 * Saves rows as CSV (RFC 4180). Where the comma is the decimal sign, spreadsheets expect semicolons.
 * @param {string} name without its ending
 * @param {(string | number | null | undefined)[][]} rows the headings first
 */
export function downloadTable(name, rows) {
  const separator = figure(0.5).includes(",") ? ";" : ",";
  const lines = rows.map((row) => `${row.map((it) => cell(`${it ?? ""}`)).join(separator)}\r\n`);
  download(`${name}.csv`, BYTE_ORDER_MARK + lines.join(""));
}

/** @param {string} text */
function cell(text) {
  const inert = text.replace(FORMULA, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
