// The names that the server itself gives to tokens, people and a new authority, which it stores in English.

import { dayOf } from "../common/formats.js";
import { t } from "../common/words.js";

/**
 * Any other name stays as it is.
 * @param {string} name
 */
export function staffName(name) {
  const recovered = /^Recovered admin (\d{4}-\d\d-\d\dT[\d:]{8}Z)$/.exec(name)?.[1];
  if (recovered) {
    return t("Access recovered on {date}", { date: dayOf(recovered) });
  }
  if (/^Restored (token|person) [0-9a-f]{8}$/.test(name)) {
    return t("Name lost in a restore");
  }
  return /^First admin$/.test(name) ? t("First admin") : name;
}

/** @param {string} name */
export const authorityName = (name) =>
  /^Specimen Authority$/.test(name) ? t("Specimen Authority") : name;
