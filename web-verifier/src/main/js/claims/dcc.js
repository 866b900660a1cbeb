// A COVID certificate. One from abroad may lack any field, or hold it in any type.

/** @import { Layout } from "../types.js" */

import { countryName, date } from "../formats.js";
import { lookUp, text } from "../language.js";
import { plain } from "./card.js";

/** The members of a vaccination, a test and a recovery (Annex V), the most important first. */
const GROUPS = {
  v: ["dn", "dt", "mp", "vp", "ma", "tg", "co", "is", "ci"],
  t: ["tr", "sc", "tt", "nm", "ma", "tc", "tg", "co", "is", "ci"],
  r: ["fr", "df", "du", "tg", "co", "is", "ci"],
};

const DATES = ["dt", "sc", "fr", "df", "du"];

/** @type {Record<string, string>} */
const SHARED_LABELS = { du: "field.expires", is: "field.issuedBy", ci: "field.serial" };

/**
 * @param {Record<string, unknown>} claims
 * @returns {Layout}
 */
export function dccLayout(claims) {
  const { gn, fn, fnt, gnt } = members(claims.nam);
  const names = members(claims.codeNames);
  // The verifier gives claims only for a certificate with exactly one entry.
  const entryOf = (/** @type {string} */ group) => [claims[group]].flat().find(isMap);
  const [group = "", fields = []] = Object.entries(GROUPS).find(([key]) => entryOf(key)) ?? [];
  const entry = members(entryOf(group));
  const rows = [
    { label: text("field.givenName"), value: plain(gn) },
    { label: text("field.familyName"), value: plain(fn) },
    { label: text("dcc.standard"), value: [fnt, gnt].map(plain).filter(Boolean).join("<<") },
    { label: text("dcc.dob"), value: date(plain(claims.dob)) },
    ...fields.map((field) => ({
      label: lookUp(SHARED_LABELS[field] ?? `dcc.${field}`) ?? field,
      value: shown(field, entry, names),
    })),
    { label: text("dcc.expiresAt"), value: date(plain(claims.expiresAt)) },
  ].filter(({ value }) => value !== "");
  const subject = [lookUp(`dcc.${group}`), shown("tr", entry, names)].filter(Boolean).join(": ");
  return { subject, rows };
}

/** @param {unknown} value */
function isMap(value) {
  return value instanceof Object && !Array.isArray(value);
}

/**
 * @param {string} field
 * @param {Record<string, unknown>} entry
 * @param {Record<string, unknown>} names of codes, from the value sets
 */
function shown(field, entry, names) {
  const value = plain(entry[field]);
  if (field === "dn") {
    return value && `${value}/${plain(entry.sd) || "?"}`;
  }
  if (DATES.includes(field)) {
    return date(value);
  }
  if (field === "co") {
    return countryName(value);
  }
  const named = Object.hasOwn(names, value) ? plain(names[value]) : value;
  return lookUp(`dcc.${field}.${value}`) ?? named;
}

/**
 * @param {unknown} value
 * @returns {Record<string, unknown>}
 */
function members(value) {
  return typeof value === "object" ? { ...value } : {};
}
