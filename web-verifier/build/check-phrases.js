// Checks that all of the console can be translated, and is: node build/check-phrases.js [LANGUAGE...]
// With "en" alone, it checks only the source.

import { readFileSync } from "node:fs";
import { parse, TYPE } from "@formatjs/icu-messageformat-parser";
import { filesIn } from "./files.js";
import { CONSOLE, findPhrases } from "./phrases.js";

const CODES = "../functions/src/test/resources/refusal-codes.txt";

const { phrases, codes, faults } = findPhrases();

/**
 * The values that a message takes, each with the choices of a select. Throws if it is no message,
 * or if a plural lacks a form that whole numbers have in the language.
 * @param {import("@formatjs/icu-messageformat-parser").MessageFormatElement[]} parts
 * @param {string} language
 * @returns {string[]}
 */
function valuesIn(parts, language) {
  return parts.flatMap((part) => {
    if (part.type === TYPE.literal || part.type === TYPE.pound) {
      return [];
    }
    if (part.type !== TYPE.plural && part.type !== TYPE.select) {
      return [part.value];
    }
    const forms = Object.keys(part.options);
    const rules = new Intl.PluralRules(language);
    const lacking = [...Array(120).keys()].find(
      (number) => !forms.includes(rules.select(number)) && !forms.includes(`=${number}`),
    );
    if (part.type === TYPE.plural && lacking !== undefined) {
      throw new Error(`{${part.value}} lacks the form "${rules.select(lacking)}"`);
    }
    const inner = Object.values(part.options).flatMap(({ value }) => valuesIn(value, language));
    return [part.type === TYPE.select ? `${part.value}: ${forms.sort()}` : part.value, ...inner];
  });
}

/**
 * @param {string} text
 * @param {boolean} isMessage
 * @param {string} language
 */
function shapeOf(text, isMessage, language) {
  if (text.includes("'")) {
    throw new Error("it has ', which ICU takes for quoting: write ’");
  }
  const values = isMessage
    ? valuesIn(parse(text, { ignoreTag: true }), language)
    : (text.match(/\{.*?\}/g) ?? []);
  return [...new Set(values)].sort().join(" ");
}

/** @param {string} language */
function check(language) {
  const file = `lang/${language}.json`;
  /** @type {Record<string, string>} */
  const texts =
    language === "en"
      ? Object.fromEntries([...phrases.keys()].map((english) => [english, english]))
      : JSON.parse(readFileSync(`${CONSOLE}/${file}`, "utf8"));
  for (const [english, { isMessage, file: source }] of phrases) {
    const text = texts[english];
    try {
      if (!text?.trim() || (language !== "en" && text === english && /( \S+){4}\.$/.test(text))) {
        throw new Error("it is not translated");
      }
      if (shapeOf(text, isMessage, language) !== shapeOf(english, isMessage, "en")) {
        throw new Error("its values are not those of the English");
      }
    } catch (fault) {
      faults.push(`${language === "en" ? source : file}: "${english}": ${fault}`);
    }
  }
  for (const english of Object.keys(texts).filter((key) => !phrases.has(key))) {
    faults.push(`${file}: "${english}" is no longer used.`);
  }
}

for (const line of readFileSync(CODES, "utf8").trim().split("\n")) {
  const [code = ""] = line.split(" ");
  if (!codes.has(code)) {
    faults.push(`server/: the code ${code} has no sentence.`);
  }
}
const all = filesIn("src/main/lang").map((name) => name.replace(".json", ""));
(process.argv.length > 2 ? process.argv.slice(2) : all).forEach(check);

console.log([...faults, `${phrases.size} phrases, ${faults.length} faults.`].join("\n"));
process.exitCode = faults.length ? 1 : 0;
