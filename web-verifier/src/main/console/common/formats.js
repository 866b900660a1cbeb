// Dates and numbers as a clerk reads them.

import { date, dateAndTime, locale } from "../../js/formats.js";
import { t } from "./words.js";

/**
 * A day or an instant with its month in words, so that no order can be mistaken. Other text stays.
 * @param {string} text
 */
export const day = (text) => date(text);

/**
 * A day of the clerk's own calendar, as YYYY-MM-DD.
 * @param {Date} [when]
 */
export function isoDay(when = new Date()) {
  return new Date(when.getTime() - when.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/**
 * An instant, in the clerk's own time zone.
 * @param {string} instant
 */
export const moment = (instant) => dateAndTime(new Date(instant));

/**
 * The day of an instant, in the clerk's own time zone.
 * @param {string} instant
 */
export const dayOf = (instant) => day(isoDay(new Date(instant)));

/**
 * Such as "a, b and c".
 * @param {string[]} items
 * @param {"conjunction" | "disjunction"} [type]
 */
export const listed = (items, type = "conjunction") =>
  new Intl.ListFormat(locale(), { type }).format(items);

/** @param {number} number */
export const figure = (number) => number.toLocaleString(locale());

/**
 * Rounded down, so that only the whole is 100%.
 * @param {number} part
 * @param {number} whole
 */
export const percentage = (part, whole) =>
  (Math.floor((100 * part) / whole) / 100).toLocaleString(locale(), { style: "percent" });

/**
 * Such as "Expiry date: Fill this in."
 * @param {string} label
 * @param {string} text
 */
export const captioned = (label, text) => t("{label}: {text}", { label, text });

/**
 * @param {number} number
 * @param {string} noun
 */
export function count(number, noun) {
  return `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/**
 * A cell or a field as a clerk reads it.
 * @param {import("./types.js").Column} column
 * @param {unknown} value
 */
export function shown({ kind }, value) {
  const text = String(value ?? "");
  if (typeof value === "boolean") {
    return value ? t("Yes") : t("No");
  }
  return kind.endsWith("DATE") ? day(text) : text;
}

/** @param {string} text */
export const capital = (text) => text.replace(/^./, (first) => first.toUpperCase());
