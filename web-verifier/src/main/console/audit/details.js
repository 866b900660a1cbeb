// The details of an audit entry that mean something to a reader. Identifiers and fingerprints do
// not, and are left to the API.

import { countryName } from "../../js/formats.js";
import { meaningOf } from "../card/words.js";
import { captioned, day, figure, lastDayAccepted, listed } from "../common/formats.js";
import { t } from "../common/words.js";
import { labelOf, typeName } from "../server/labels.js";
import { authorityName, staffName } from "../staff/names.js";
import { rolesInWords } from "../staff/roles.js";

/** @param {string} names with spaces, or commas and spaces, between them */
const typesIn = (names) => listed(names.split(/,? /).map(typeName));

/** @param {string} url or the word for having none */
const address = (url) => (url.includes("://") ? url : "");

/** @type {(type: string) => (pattern: string) => string} */
const patternOf = (type) => (pattern) =>
  captioned(t("Pattern ({type})", { type: typeName(type) }), pattern);

/** @param {number} n months, or 0 for ever */
export const retentionOf = (n) =>
  n
    ? t("{n, plural, one {Kept for # month} other {Kept for # months}} after expiry", { n })
    : t("Kept for ever");

/** @type {Record<string, (value: string) => string | undefined>} in the order in which they show */
const DETAILS = {
  name: (name) => name,
  confirmedName: (name) => name,
  roles: (roles) => rolesInWords(roles.split(" ")),
  from: (name) => captioned(t("Before"), authorityName(name)),
  country: countryName,
  territory: countryName,
  type: typeName,
  types: typesIn,
  face: labelOf,
  reason: meaningOf,
  confirmed: (types) => captioned(t("Confirmed"), typesIn(types)),
  disability: patternOf("disability"),
  parking: patternOf("parking"),
  retentionMonths: (months) => captioned(t("Records"), retentionOf(Number(months))),
  acceptUntil: (end) => captioned(t("Accepted until"), lastDayAccepted(end)),
  qualified: (isSo) => (isSo === "true" ? t("Qualified") : ""),
  source: address,
  url: address,
  entries: (n) => captioned(t("Cards"), figure(Number(n))),
  date: day,
  today: day,
};

/**
 * @param {import("../common/types.js").AuditEntry} entry
 * @param {string[]} [known] the details that are shown elsewhere
 */
export function detailsOf({ details, names: { successor, ...names } = {} }, known = []) {
  const worded = Object.entries(DETAILS).map(([key, inWords]) => {
    const value = details[key];
    return value && !known.includes(key) && inWords(value);
  });
  return [
    ...Object.values(names).map(staffName),
    ...worded,
    successor && captioned(t("New card"), successor),
  ]
    .filter(Boolean)
    .join(" · ");
}
