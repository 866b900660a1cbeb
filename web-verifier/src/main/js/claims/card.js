/** @import { Layout } from "../types.js" */

import { date } from "../formats.js";
import { lookUp } from "../language.js";

/**
 * A disability or parking card. A type with no layout of its own is shown this way too.
 * @param {Record<string, unknown>} claims
 * @returns {Layout}
 */
export function cardLayout(claims) {
  const rows = Object.entries(claims)
    .filter(([, value]) => value !== "")
    .map(([name, value]) => ({
      label: lookUp(`field.${name}`) ?? name,
      value: name === "expires" ? date(plain(value)) : plain(value),
    }));
  return { rows };
}

/**
 * Any JSON value as text, and nothing for one that is absent.
 * @param {unknown} value
 */
export function plain(value) {
  return typeof value === "string" || value == null ? (value ?? "") : JSON.stringify(value);
}
