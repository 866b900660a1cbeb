// The fields, pictures and tables that several screens use.

import { byId, element } from "../../js/dom.js";
import { Refusal } from "./api.js";
import { isBusy } from "./screen.js";

/** @import { CardType, Faces } from "./types.js" */

/**
 * Fills a fieldset with radio buttons, none of them chosen.
 * @param {string} id
 * @param {string} name
 * @param {{ value: string, meaning: string }[]} options
 */
export function offer(id, name, options) {
  const labels = options.map(({ value, meaning }) => {
    const input = Object.assign(element("input"), { type: "radio", name, value });
    return Object.assign(element("label", input, meaning), { className: "choice" });
  });
  byId(id).replaceChildren(byId(id).querySelector("legend") ?? "", ...labels);
}

/**
 * The value that is chosen in a fieldset.
 * @param {string} id
 */
export function chosen(id) {
  const inputs = [...byId(id).querySelectorAll("input")];
  const input = inputs.find(({ checked }) => checked);
  if (!input) {
    throw new Refusal({ field: inputs[0]?.name, detail: "Choose one of these." });
  }
  return input.value;
}

/**
 * Offers the types, with the first one chosen.
 * @param {string} id
 * @param {CardType[]} types
 * @returns {() => CardType} the one that is chosen at the time
 */
export function offerTypes(id, types) {
  offer(
    id,
    "type",
    types.map(({ type, label }) => ({ value: type, meaning: label })),
  );
  byId(id).querySelector("input")?.setAttribute("checked", "");
  // Work that is under way is for the type that was chosen when it began.
  byId(id).addEventListener("click", (event) => isBusy() && event.preventDefault());
  return () => /** @type {CardType} */ (types.find(({ type }) => type === chosen(id)));
}

/**
 * An input under its label and its hint.
 * @param {HTMLElement} input
 * @param {{ id: string, name: string, label: string, hint?: string }} about
 */
export function labelled(input, { id, name, label, hint }) {
  // A browser's spelling check may send what is typed to its maker.
  Object.assign(input, { id, name, spellcheck: false });
  const made = element("div", Object.assign(element("label", label), { htmlFor: id }), input);
  if (hint) {
    input.before(Object.assign(element("p", hint), { id: `${id}-hint`, className: "small" }));
    input.setAttribute("aria-describedby", `${id}-hint`);
  }
  return Object.assign(made, { className: "field" });
}

/**
 * @param {string} label
 * @param {{ name: string, value?: string, checked?: boolean }} box
 */
export function checkbox(label, box) {
  const input = Object.assign(element("input"), { type: "checkbox", ...box });
  const choice = Object.assign(element("label", input, label), { className: "choice" });
  return Object.assign(element("div", choice), { className: "field" });
}

/**
 * Pictures of a card's faces.
 * @param {Faces} reply
 * @param {string} title
 */
export function pictures({ faces }, title) {
  const images = faces.map(({ name, png }) =>
    Object.assign(element("img"), {
      src: `data:image/png;base64,${png}`,
      alt: `${title}: ${name}`,
    }),
  );
  return Object.assign(element("div", ...images), { className: "faces" });
}

/**
 * Fills a table below its caption, and hides it if there are no rows.
 * @param {string} id
 * @param {string[]} headings
 * @param {string[][]} rows
 */
export function showTable(id, headings, rows) {
  const table = byId(id, HTMLTableElement);
  /** @type {(text: string, index: number) => HTMLElement} */
  const cell = (text, index) => {
    const made = element("td", element("bdi", text));
    made.dataset.label = headings[index];
    return made;
  };
  table.replaceChildren(
    table.caption ?? "",
    element("thead", element("tr", ...headings.map((heading) => element("th", heading)))),
    element("tbody", ...rows.map((row) => element("tr", ...row.map(cell)))),
  );
  table.hidden = rows.length === 0;
}
