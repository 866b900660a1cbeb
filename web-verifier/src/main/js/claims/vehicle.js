// A vehicle's registration: what a checker compares, and then every field on the chip, by the
// harmonised code that the card prints.

/** @import { Layout } from "../types.js" */

import { date } from "../formats.js";
import { lookUp, text } from "../language.js";

/** @typedef {{ code: string, path: string, label: string, value: string, unit?: string }} Field */

/** @type {Record<string, string>} */
const SHARED_LABELS = {
  serial: "field.serial",
  issuingAuthority: "field.issuedBy",
  H: "field.expires",
};

const DATES = ["B", "H", "I"];

const PERSON_PARTS = /** @type {const} */ (["name", "otherNames", "address"]);

/**
 * @param {Record<string, unknown>} claims
 * @returns {Layout}
 */
export function vehicleLayout(claims) {
  const fields = /** @type {Field[]} */ (claims.fields);
  const all = fields.map((field) => ({
    // A field with no harmonised code has a word in its place.
    code: /^[a-z]/.test(field.code) ? "" : field.code.replace("#2", ""),
    label: label(field),
    value: value(field) || "–",
  }));
  /** @param {string[]} codes */
  const joined = (...codes) =>
    codes
      .flatMap((code) => fields.filter((field) => field.code === code && field.value))
      .map(value)
      .join(" ");
  const rows = [
    { label: text("vehicle.A"), value: joined("A") },
    { label: text("vehicle.C.1"), value: joined("C.1.1", "C.1.2") },
    // Part II names the owner, and no holder.
    { label: text("vehicle.C.2"), value: joined("C.1.1") ? "" : joined("C.2.1", "C.2.2") },
    { label: text("vehicle.vehicle"), value: joined("D.1", "D.3") },
    { label: text("vehicle.E"), value: joined("E") },
    { label: text("field.expires"), value: joined("H") },
    { label: text("field.serial"), value: joined("serial") },
    { label: text("vehicle.part"), value: claims.part === 2 ? "II" : "I" },
  ];
  return {
    rows: rows.filter((row) => row.value),
    folded: [...all.filter(({ code }) => code), ...all.filter(({ code }) => !code)],
  };
}

/** @param {Field} field */
function label({ code, path, label: formula }) {
  const [, person, part, second] = /^(C\.[123])\.([123])(#2)?$/.exec(code) ?? [];
  if (person) {
    const who = `${lookUp(`vehicle.${person}`)}${second ? " 2" : ""}`;
    return `${who}: ${lookUp(`vehicle.${PERSON_PARTS[Number(part) - 1]}`)}`;
  }
  if (code.startsWith("N.")) {
    return `${text("vehicle.N")} ${code.slice(2)}`;
  }
  if (code === path) {
    return text("vehicle.national");
  }
  // Only gases, such as CO2, have no translation: their formula is the same in every language.
  return lookUp(SHARED_LABELS[code] ?? `vehicle.${code}`) ?? formula;
}

/** @param {Field} field */
function value({ code, value: stored, unit }) {
  if (code === "C.4") {
    return { "00": text("yes"), "01": text("no"), "02": text("vehicle.C.4.02") }[stored] ?? stored;
  }
  if (DATES.includes(code)) {
    return date(stored);
  }
  return unit ? `${stored} ${unit}` : stored;
}
