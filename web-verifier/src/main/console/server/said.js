// The server's refusals, warnings and notes in the clerk's language, by their codes.

import { captioned } from "../common/formats.js";
import { ACCESS } from "./access.js";
import { AUTHORITY } from "./authority.js";
import { CARDS } from "./cards.js";
import { CERTIFICATES } from "./certificates.js";
import { FEDERATION } from "./federation.js";
import { GATEWAY } from "./gateway.js";
import { fieldLabel } from "./labels.js";
import { PRINTING } from "./printing.js";
import { REASONS } from "./reasons.js";
import { REQUESTS } from "./requests.js";
import { SEAL_CERTIFICATES } from "./seal-certificates.js";
import { SEALING } from "./sealing.js";
import { SERVING } from "./serving.js";
import { SETUP } from "./setup.js";
import { TABLES } from "./tables.js";
import { WARNINGS } from "./warnings.js";

/** @import { Fault, Problem } from "../common/types.js" */

const SENTENCES = new Map(
  Object.entries({
    ...ACCESS,
    ...AUTHORITY,
    ...CARDS,
    ...CERTIFICATES,
    ...PRINTING,
    ...REQUESTS,
    ...SERVING,
    ...FEDERATION,
    ...GATEWAY,
    ...REASONS,
    ...SEAL_CERTIFICATES,
    ...SEALING,
    ...WARNINGS,
    ...SETUP,
    ...TABLES,
  }),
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
  return cause ? `${sentence} ${saidAsCause(cause)}`.trim() : sentence;
}

/**
 * A cause is not shown beside its own field, so it names that.
 * @param {Fault} cause
 */
function saidAsCause(cause) {
  const label = cause.field && fieldLabel(cause.field);
  return label && label !== cause.field ? captioned(label, said(cause)) : said(cause);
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
