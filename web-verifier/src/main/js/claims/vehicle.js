// A vehicle's registration: every field on the chip, by the harmonised code that the card prints.

/** @import { Row } from "../types.js" */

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
 * @returns {Row[]}
 */
export function vehicleRows(claims) {
  const rows = /** @type {Field[]} */ (claims.fields).map((field) => ({
    // A field with no harmonised code has a word in its place.
    code: /^[a-z]/.test(field.code) ? "" : field.code.replace("#2", ""),
    label: label(field),
    value: value(field) || "–",
  }));
  return [
    ...rows.filter(({ code }) => code),
    { label: text("vehicle.part"), value: claims.part === 2 ? "II" : "I" },
    ...rows.filter(({ code }) => !code),
  ];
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
