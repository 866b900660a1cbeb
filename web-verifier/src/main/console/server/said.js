// The server's refusals, warnings and notes in the clerk's language, by their codes.

import { ACCESS } from "./access.js";
import { AUTHORITY } from "./authority.js";
import { CARDS } from "./cards.js";
import { FEDERATION } from "./federation.js";
import { TABLES } from "./tables.js";

/** @import { Fault, Problem } from "../common/types.js" */

const SENTENCES = new Map(
  Object.entries({ ...ACCESS, ...AUTHORITY, ...CARDS, ...FEDERATION, ...TABLES }),
);

/**
 * A sentence of the server's and then its cause, without the name of its field. A code that only a
 * later server knows stays in English.
 * @param {Fault} fault
 * @returns {string}
 */
export function said({ detail, field, code = "", arguments: values = [], cause }) {
  const sentence = SENTENCES.get(code)?.(...values);
  if (sentence === undefined) {
    return field && detail.startsWith(`${field}: `) ? detail.slice(field.length + 2) : detail;
  }
  return cause ? `${sentence} ${said(cause)}`.trim() : sentence;
}

/** @param {Fault[] | undefined} coded */
export const saidAll = (coded = []) => coded.map(said);

/**
 * The problem, with each `detail` in the clerk's language.
 * @param {Problem} problem
 * @returns {Problem}
 */
export function translated(problem) {
  const errors = problem.errors?.map((fault) => ({ ...fault, detail: said(fault) }));
  return { ...problem, detail: said(problem), errors };
}
