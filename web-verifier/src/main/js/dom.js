// The page is changed only through these functions, so text from a card can never become markup.

/** @import { Row } from "./types.js" */

/**
 * @template {Element} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) {
    throw new Error(`index.html lacks #${id}.`);
  }
  return /** @type {T} */ (/** @type {Element} */ (found));
}

/**
 * @param {string} tag
 * @param {(Node | string)[]} children
 */
export function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/**
 * Sets an element's text, and hides it if there is none.
 * @param {string} id
 * @param {string} text
 */
export function show(id, text) {
  Object.assign(byId(id), { textContent: text, hidden: !text });
}

/**
 * Fills a list with sentences, and hides it if there are none.
 * @param {string} id
 * @param {string[]} sentences
 */
export function showList(id, sentences) {
  byId(id).replaceChildren(...sentences.map((sentence) => element("li", sentence)));
  byId(id).hidden = sentences.length === 0;
}

/**
 * Fills a description list, and hides it if there are no rows.
 * @param {string} id
 * @param {Row[]} rows
 */
export function showRows(id, rows) {
  const lines = rows.map(({ code, label, value, stressed, link }) => {
    const term = code ? element("dt", element("b", code), " ", label) : element("dt", label);
    const isolated = element("bdi", visible(value));
    const shown = link ? Object.assign(element("a", isolated), { href: link }) : isolated;
    return element("div", term, element("dd", stressed ? element("strong", shown) : shown));
  });
  byId(id).replaceChildren(...lines);
  byId(id).hidden = rows.length === 0;
}

/**
 * Has a screen reader speak. A new node is spoken even if its words are the same as the last.
 * @param {string} text
 */
export function announce(text) {
  byId("announcer").replaceChildren(element("p", text));
}

/**
 * Marks controls and bidirectional overrides, which could make one name look like another.
 * @param {string} text
 */
export function visible(text) {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}
