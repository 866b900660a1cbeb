// The server's labels for types, fields, choices and files, in the clerk's language.

import { lookUp, t } from "../common/words.js";

/** @type {Record<string, string>} */
const TYPES = {
  disability: t("Disability card"),
  parking: t("Parking card"),
  dcc: t("COVID certificate"),
  vehicle: t("Vehicle registration certificate"),
};

/** @param {string} type */
export const typeName = (type) => TYPES[type] ?? type;

/**
 * labels.json lists the labels that there are, with ’ for the server's apostrophe.
 * @param {string} english
 */
export const labelOf = (english) => lookUp(english.replaceAll("'", "’"));

/** @type {Map<string, string>} */
const fields = new Map();

/**
 * Where types label a field differently, the first type's label serves.
 * @param {import("../common/types.js").CardType[]} types
 */
export function learnFields(types) {
  for (const { name, label } of types.flatMap((it) => [...it.columns, ...it.tableColumns])) {
    fields.set(name, fields.get(name) ?? label);
  }
}

/**
 * What the forms call a field that the server names.
 * @param {string} name
 */
export function fieldLabel(name) {
  const english = fields.get(name);
  return english ? labelOf(english) : name;
}
