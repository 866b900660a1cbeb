/** @import { Coded } from "./types.js" */

import english from "../lang/en.json" with { type: "json" };
import { byId } from "./dom.js";
import { date } from "./formats.js";
import { NAMES, preferredLanguage } from "./languages.js";
import { remember } from "./settings.js";

/** @typedef {keyof typeof english} Key */

const chooser = byId("language", HTMLSelectElement);

/** @type {Record<string, string>} */
let strings = english;

/**
 * A string whose key comes from data, if there is one.
 * @param {string} key
 */
export function lookUp(key) {
  return Object.hasOwn(strings, key) ? strings[key] : undefined;
}

/** @param {Key} key */
export function text(key) {
  return lookUp(key) ?? english[key];
}

/**
 * A message of the verifier, with its dates as they are written in this language.
 * @param {Coded} coded
 */
export function message({ code, arguments: values }) {
  const template = lookUp(`message.${code}`) ?? code;
  return template.replace(/\{(\d)\}/g, (_, index) => date(values[index] ?? ""));
}

/**
 * Starts in the user's language.
 * @param {() => void} redraw called after each change
 */
export async function startLanguage(redraw) {
  for (const [code, name] of Object.entries(NAMES)) {
    chooser.add(Object.assign(new Option(name, code), { lang: code }));
  }
  chooser.onchange = async () => {
    await use(chooser.value);
    remember({ language: chooser.value });
    redraw();
  };
  await use(preferredLanguage());
  redraw();
}

/** @param {string} code */
async function use(code) {
  chooser.value = code;
  const loaded = code === "en" ? english : await load(code);
  if (chooser.value !== code) {
    return; // Another was chosen while this one loaded.
  }
  if (loaded) {
    strings = loaded;
    document.documentElement.lang = code;
  }
  chooser.value = document.documentElement.lang;
  byId("translated").hidden = chooser.value === "en";
  for (const node of document.querySelectorAll("[data-text]")) {
    node.textContent = lookUp(node.getAttribute("data-text") ?? "") ?? "";
  }
}

/**
 * A translation is a list in the order of the English keys. One from another build is refused, as
 * it could put "valid" where "not valid" belongs.
 * @param {string} code
 * @returns {Promise<Record<string, string> | null>}
 */
function load(code) {
  return fetch(`lang/${code}.json`)
    .then((response) => response.json())
    .then(([order, ...texts]) => {
      const pairs = Object.keys(english).map((key, index) => [key, texts[index]]);
      return order === KEY_ORDER ? Object.fromEntries(pairs) : null;
    })
    .catch(() => null);
}
