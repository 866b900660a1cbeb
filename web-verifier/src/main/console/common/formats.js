// Dates and numbers as a clerk reads them.

import { date, dateAndTime, locale } from "../../js/formats.js";
import { NAMES } from "../../js/languages.js";
import { labelOf } from "../server/labels.js";
import { t } from "./words.js";

/** The fields whose choices are languages' codes. */
export const LANGUAGE_FIELDS = ["language", "nameLanguage"];

/** How far the last time zone is behind UTC. */
const WESTERNMOST_HOURS = 12;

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

/** @param {number} millis */
const utcDay = (millis) => day(new Date(millis).toISOString().slice(0, 10));

/**
 * The last day on which a card may expire, under a seal that is accepted until this second. A card
 * expires by local time, so that day must have ended in every time zone.
 * @param {string} until
 */
export const lastDayAccepted = (until) =>
  utcDay(Date.parse(until) + 1000 - (24 + WESTERNMOST_HOURS) * 3_600_000);

/**
 * The day that was chosen for a token, which lasts through it in UTC.
 * @param {string} end
 */
export const lastDayOfToken = (end) => utcDay(Date.parse(end) - 1);

/**
 * A browser that lacks the language's months gives the month's number, which is not English.
 * @param {string} month as YYYY-MM
 * @param {"short" | "long"} length
 */
export function monthName(month, length) {
  const form = Intl.DateTimeFormat.supportedLocalesOf(locale()).length ? length : "numeric";
  return new Date(month).toLocaleDateString(locale(), { month: form, timeZone: "UTC" });
}

/**
 * Such as "Central European Time".
 * @param {string} [timeZone] if not the clerk's own
 */
export function zoneName(timeZone) {
  const isKnown = Intl.DateTimeFormat.supportedLocalesOf(locale()).length > 0;
  const timeZoneName = isKnown ? "longGeneric" : "shortOffset";
  try {
    const parts = new Intl.DateTimeFormat(locale(), { timeZone, timeZoneName }).formatToParts();
    return parts.find(({ type }) => type === "timeZoneName")?.value ?? "";
  } catch {
    // Java knows some zones that browsers do not.
    return timeZone ?? "";
  }
}

/**
 * A browser that lacks the clerk's language gives the language's own name.
 * @param {string} code
 */
export function languageName(code) {
  const own = /** @type {Record<string, string>} */ (NAMES)[code];
  const isKnown = Intl.DisplayNames.supportedLocalesOf(locale()).length > 0;
  const local = new Intl.DisplayNames([locale(), "en"], { type: "language" }).of(code) ?? code;
  return isKnown ? local : (own ?? local);
}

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
 * A cell or a field as a clerk reads it.
 * @param {import("./types.js").Column} column
 * @param {unknown} value
 */
export function shown({ name, kind, choices }, value) {
  const text = String(value ?? "");
  if (typeof value === "boolean") {
    return value ? t("Yes") : t("No");
  }
  if (choices.includes(text)) {
    return LANGUAGE_FIELDS.includes(name) ? languageName(text) : labelOf(text);
  }
  return kind.endsWith("DATE") ? day(text) : text;
}
