// The arguments of the server's codes, as they stand in a clerk's sentence.

import { visible } from "../../js/dom.js";
import { figure, listed } from "../common/formats.js";
import { fieldLabel } from "./labels.js";

/**
 * A user's text without the server's quotation marks, as each language has its own.
 * @param {string} quoted
 */
export const unquoted = (quoted) => quoted.replace(/^"(.*)"$/s, "$1");

/** @param {string} names of fields, with commas between them */
export const fieldsIn = (names) => listed(names.split(", ").map(fieldLabel));

/** @param {string} number such as 85.6 */
export const amount = (number) => figure(Number(number));

/** @param {string} codePoint such as U+0151 */
export const letterAt = (codePoint) =>
  visible(String.fromCodePoint(Number.parseInt(codePoint.slice(2), 16)));
