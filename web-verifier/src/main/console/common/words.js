// The console's phrases in the clerk's language. A phrase is written in English where it is used,
// and lang/ has its translations. The language is loaded before any other module runs, so a phrase
// may stand in a constant.

import { IntlMessageFormat } from "intl-messageformat";
import { locale } from "../../js/formats.js";
import { preferredLanguage } from "../../js/languages.js";

/** @param {string} code */
async function load(code) {
  const reply = code === "en" ? undefined : await fetch(`lang/${code}.json`);
  const pairs = Object.entries(/** @type {Record<string, string>} */ ((await reply?.json()) ?? {}));
  document.documentElement.lang = code;
  return new Map(pairs);
}

/** If they cannot be had, the console is in English, which is better than none. */
const translations = await load(preferredLanguage()).catch(() => new Map());

/** @type {Map<string, IntlMessageFormat>} */
const compiled = new Map();

/**
 * A phrase that is not written out at this place: one of the HTML's, or a label of the server's.
 * @param {string} english
 * @returns {string}
 */
export const lookUp = (english) => translations.get(english) ?? english;

/**
 * A phrase. With values it is an ICU message, such as "{n, plural, one {# card} other {# cards}}".
 * @param {string} english a literal, so that the build can find it
 * @param {Record<string, string | number | undefined>} [values]
 */
export function t(english, values) {
  if (!values) {
    return lookUp(english);
  }
  const message =
    compiled.get(english) ??
    new IntlMessageFormat(lookUp(english), locale(), undefined, { ignoreTag: true });
  compiled.set(english, message);
  return String(message.format(values));
}
