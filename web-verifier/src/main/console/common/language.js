// Translates the HTML's own text, and lets the clerk choose another language.

import { byId, element } from "../../js/dom.js";
import { NAMES } from "../../js/languages.js";
import { remember } from "../../js/settings.js";
import { lookUp } from "./words.js";

export function startLanguage() {
  const { lang } = document.documentElement;
  translate(document.body);
  byId("translated").hidden = lang === "en";
  for (const [code, name] of Object.entries(NAMES)) {
    const choice = Object.assign(element("button", name), { type: "button", lang: code });
    choice.onclick = () => {
      remember({ language: code });
      location.reload();
    };
    byId("language-list").append(element("li", choice));
    if (code === lang) {
      byId("language-name").textContent = name;
    }
  }
  byId("language").onclick = () => {
    const hidden = byId("languages").toggleAttribute("hidden");
    byId("language").setAttribute("aria-expanded", String(!hidden));
  };
}

/**
 * Each text node is one phrase, as build/phrases.js finds them.
 * @param {Node} node
 */
function translate(node) {
  if (node instanceof Text) {
    node.data = node.data.replace(/\S(.*\S)?/s, (text) => lookUp(text.replace(/\s+/g, " ")));
  } else if (node instanceof HTMLElement && node.translate) {
    for (const { name, value } of node.attributes) {
      if (name === "aria-label" || name === "alt") {
        node.setAttribute(name, lookUp(value));
      }
    }
    node.childNodes.forEach(translate);
  }
}
