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
 * labels.json lists the labels that there are.
 * @param {string} english
 */
export const labelOf = (english) => lookUp(english);
