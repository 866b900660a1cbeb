// The fields in which an admin corrects the design's words, one language at a time.

import { byId, element } from "../../js/dom.js";
import { locale } from "../../js/formats.js";
import { labelled } from "../common/controls.js";
import { captioned, languageName } from "../common/formats.js";
import { t } from "../common/words.js";

/** @import { DesignView } from "../common/types.js" */

/** @param {DesignView["standard"]} standard */
export function languageOptions({ words }) {
  return Object.keys(words)
    .map((code) => new Option(languageName(code), code))
    .sort((one, other) => one.text.localeCompare(other.text, locale()));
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
    const translated = standard.machineTranslated.includes(lang) ? t("Machine-translated.") : "";
    const before = Object.assign(element("span", usual), { lang });
    const hint = edited ? element("span", captioned(t("Before"), ""), before) : translated;
    return labelled(input, {
      id: `word-${key}`,
      name: key,
      label: standard.words[document.documentElement.lang]?.[key] ?? key,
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
