// The fields in which an admin corrects the design's words, one language at a time.

import { byId } from "../../js/dom.js";
import { labelled } from "../common/controls.js";

/** @import { DesignView } from "../common/types.js" */

const NAMES = new Intl.DisplayNames("en", { type: "language" });

/** @param {DesignView["standard"]} standard */
export function languageOptions({ words }) {
  return Object.keys(words)
    .map((code) => new Option(NAMES.of(code), code))
    .sort((one, other) => one.text.localeCompare(other.text));
}

/**
 * @param {DesignView} view
 * @returns {DesignView["design"]["words"]} the words that differ from the standard, kept up to date
 */
export function offerWords({ design, standard }) {
  const own = structuredClone(design.words);
  const choice = byId("words-language", HTMLSelectElement);
  choice.replaceChildren(...languageOptions(standard));

  /** @param {[string, string]} word its key, and its standard text in the chosen language */
  function field([key, usual]) {
    const lang = choice.value;
    const edited = own[lang]?.[key];
    const input = Object.assign(document.createElement("input"), { lang, value: edited ?? usual });
    // Emptying a field brings back the standard word.
    input.oninput = () => {
      own[lang] = { ...own[lang], [key]: input.value.trim() || usual };
    };
    const translated = standard.machineTranslated.includes(lang) ? "Machine-translated." : "";
    const hint = edited ? `Changed from “${usual}”.` : translated;
    return labelled(input, {
      id: `word-${key}`,
      name: key,
      label: standard.words.en?.[key] ?? key,
      hint,
    });
  }

  choice.onchange = () =>
    byId("words").replaceChildren(...Object.entries(standard.words[choice.value] ?? {}).map(field));
  showWordsIn(design.languages[0] ?? "en");
  return own;
}

/** @param {string} language */
export function showWordsIn(language) {
  const choice = byId("words-language", HTMLSelectElement);
  choice.value = language;
  choice.dispatchEvent(new Event("change"));
}
