// A COVID certificate. One from abroad may lack any field, or hold it in any type.

/** @import { Row } from "../types.js" */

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
 * @returns {Row[]}
 */
export function dccRows(claims) {
  const { gn, fn, fnt, gnt } = members(claims.nam);
  const names = members(claims.codeNames);
  const entries = Object.entries(GROUPS).flatMap(([group, fields]) =>
    [claims[group]].flat().flatMap((entry) =>
      fields.map((field) => ({
        label: lookUp(SHARED_LABELS[field] ?? `dcc.${field}`) ?? field,
        value: shown(field, members(entry), names),
      })),
    ),
  );
  return [
    { label: text("field.givenName"), value: plain(gn) },
    { label: text("field.familyName"), value: plain(fn) },
    { label: text("dcc.standard"), value: [fnt, gnt].map(plain).filter(Boolean).join("<<") },
    { label: text("dcc.dob"), value: date(plain(claims.dob)) },
    ...entries,
    { label: text("dcc.expiresAt"), value: date(plain(claims.expiresAt)) },
  ].filter(({ value }) => value !== "");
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
