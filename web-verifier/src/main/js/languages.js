// Which languages there are, and which of them the user wants.

import { settings } from "./settings.js";

/** The official languages, each by its own name, in the Union's order. */
export const NAMES = {
  bg: "български",
  es: "español",
  cs: "čeština",
  da: "dansk",
  de: "Deutsch",
  et: "eesti",
  el: "ελληνικά",
  en: "English",
  fr: "français",
  ga: "Gaeilge",
  hr: "hrvatski",
  it: "italiano",
  lv: "latviešu",
  lt: "lietuvių",
  hu: "magyar",
  mt: "Malti",
  nl: "Nederlands",
  pl: "polski",
  pt: "português",
  ro: "română",
  sk: "slovenčina",
  sl: "slovenščina",
  fi: "suomi",
  sv: "svenska",
};

/** The language chosen before, or else the first of the browser's that is official. */
export function preferredLanguage() {
  const wanted = [settings.language, ...navigator.languages.map((tag) => tag.split("-")[0])];
  return wanted.find((code) => code && Object.hasOwn(NAMES, code)) ?? "en";
}
