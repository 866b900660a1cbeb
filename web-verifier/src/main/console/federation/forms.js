// What the forms for importing an authority and following a source share.

import { byId } from "../../js/dom.js";
import { Refusal } from "../common/api.js";
import { t } from "../common/words.js";

/**
 * The values of the ticked boxes within an element.
 * @param {string} id
 */
export const ticked = (id) =>
  [...byId(id).querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);

/** @param {string[]} ids of fieldsets */
export function tickedTypes(...ids) {
  const types = ids.flatMap(ticked);
  if (types.length === 0) {
    throw new Refusal({ field: "types", detail: t("Choose one of these.") });
  }
  return types;
}

/**
 * @param {string} id
 * @param {number} mostBytes
 */
export function chosenFile(id, mostBytes) {
  const { name: field, files } = byId(id, HTMLInputElement);
  const file = files?.[0];
  if (!file) {
    throw new Refusal({ field, detail: t("Choose a file.") });
  }
  if (file.size > mostBytes) {
    throw new Refusal({ field, detail: t("This file is too large to be the right one.") });
  }
  return file;
}

/** @param {string} id the box that says that the fingerprints were compared */
export function requireCompared(id) {
  const { name: field, checked } = byId(id, HTMLInputElement);
  if (!checked) {
    throw new Refusal({ field, detail: t("Compare the fingerprints first, then tick this.") });
  }
}
