// Dates and countries as the page's language writes them.

const DAY = /^\d{4}-\d\d-\d\d$/;
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(Z|[+-]\d\d:\d\d)$/;

/** The page's language, with a European region added if its default region is elsewhere. */
export function locale() {
  const { lang } = document.documentElement;
  return { en: "en-IE", pt: "pt-PT" }[lang] ?? lang;
}

/** Some browsers have no month names in Irish or Maltese. Those get figures, not English. */
function isKnown() {
  return Intl.DateTimeFormat.supportedLocalesOf(locale()).length > 0;
}

/**
 * @param {Date} when
 * @param {Intl.DateTimeFormatOptions} options
 */
function format(when, options) {
  const dateStyle = isKnown() ? "long" : "short";
  return when.toLocaleString([locale(), "en-IE"], { dateStyle, ...options });
}

/**
 * An instant, in the device's time zone.
 * @param {Date} when
 */
export function dateAndTime(when) {
  return format(when, { timeStyle: "short" });
}

/**
 * As {@link dateAndTime}, short enough for one line of a small screen.
 * @param {Date} when
 */
export function briefDateAndTime(when) {
  return format(when, { dateStyle: isKnown() ? "medium" : "short", timeStyle: "short" });
}

/**
 * An RFC 3339 date or time. Any other text, and a day that does not exist, comes back as it is.
 * @param {string} value
 */
export function date(value) {
  const when = new Date(value);
  if (DAY.test(value) && when.toJSON()?.startsWith(value)) {
    return format(when, { timeZone: "UTC" });
  }
  return INSTANT.test(value) && when.toJSON() ? dateAndTime(when) : value;
}

/**
 * Such as "5 minutes ago". An instant that has not yet come is written out.
 * @param {Date} when
 */
export function age(when) {
  const minutes = Math.trunc((Date.now() - when.getTime()) / 60_000);
  if (minutes < 0 || !isKnown()) {
    return briefDateAndTime(when);
  }
  const words = new Intl.RelativeTimeFormat(locale(), { numeric: minutes ? "always" : "auto" });
  if (minutes < 120) {
    return minutes ? words.format(-minutes, "minute") : words.format(0, "second");
  }
  const hours = Math.floor(minutes / 60);
  return hours < 48 ? words.format(-hours, "hour") : words.format(-Math.floor(hours / 24), "day");
}

/** @param {string} code ISO 3166-1 alpha-2; any other text comes back as it is */
export function countryName(code) {
  const regions = new Intl.DisplayNames([locale(), "en"], { type: "region" });
  return (/^[A-Z]{2}$/.test(code) && regions.of(code)) || code;
}
