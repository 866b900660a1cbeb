// The fields, pictures and tables that several screens use.

import { byId, element, showRows, visible } from "../../js/dom.js";
import { labelOf, typeName } from "../server/labels.js";
import { Refusal } from "./api.js";
import { captioned } from "./formats.js";
import { isBusy } from "./screen.js";
import { followTypes, types as issuedTypes } from "./type-list.js";
import { t } from "./words.js";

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
    throw new Refusal({ field: inputs[0]?.name, detail: t("Choose one of these.") });
  }
  return input.value;
}

/**
 * Offers the types, with the first one chosen. With only one there is nothing to choose.
 * @param {string} id
 * @param {CardType[]} types a list that `loadTypes` keeps up to date
 * @returns {() => CardType} the one that is chosen at the time
 */
export function offerTypes(id, types) {
  followTypes(() => {
    const before = byId(id).querySelector("input:checked")?.getAttribute("value");
    offer(id, "type", typeOptions(types));
    const inputs = [...byId(id).querySelectorAll("input")];
    (inputs.find(({ value }) => value === before) ?? inputs[0])?.setAttribute("checked", "");
    byId(id).classList.toggle("no-choice", types.length < 2);
  });
  // Work that is under way is for the type that was chosen when it began.
  byId(id).addEventListener("click", (event) => isBusy() && event.preventDefault());
  return () => /** @type {CardType} */ (types.find(({ type }) => type === chosen(id)));
}

/**
 * Fills a drop-down list, and keeps its choice if that is still among the options.
 * @param {string} id
 * @param {{ value: string, meaning: string }[]} options
 */
export function offerInList(id, options) {
  const list = byId(id, HTMLSelectElement);
  const before = list.value;
  list.replaceChildren(
    ...options.map(({ value, meaning }) => new Option(meaning, value, false, value === before)),
  );
}

/**
 * Offers the types in a drop-down list, whose field is hidden while there is only one.
 * @param {string} id
 * @param {{ any?: boolean }} [options] whether the list starts with "Any type"
 */
export function offerTypesInList(id, { any = false } = {}) {
  followTypes(() => {
    const all = any ? [{ value: "", meaning: t("Any type") }] : [];
    offerInList(id, [...all, ...typeOptions(issuedTypes)]);
    byId(id)
      .closest(".field")
      ?.classList.toggle("no-choice", issuedTypes.length < 2);
  });
}

/** @param {CardType[]} types */
const typeOptions = (types) => types.map(({ type }) => ({ value: type, meaning: typeName(type) }));

/**
 * @param {string} text
 * @param {string} address
 */
export function link(text, address) {
  return Object.assign(element("a", element("bdi", visible(text))), { href: address });
}

/**
 * Fills a description list with those of the facts that have a value.
 * @param {string} id
 * @param {Record<string, string | false | null | undefined>} facts
 */
export function showFacts(id, facts) {
  showRows(
    id,
    Object.entries(facts).flatMap(([label, value]) => (value ? { label, value } : [])),
  );
}

/**
 * Refuses to go on while rows have problems, unless the clerk has ticked to leave them out.
 * @param {string} id the tick box, which is hidden if no row has a problem
 */
export function requireSkipping(id) {
  const box = byId(id, HTMLInputElement);
  if (!box.checked && !box.closest("[hidden]")) {
    const detail = t("Correct the rows with problems first, or tick this to leave them out.");
    throw new Refusal({ field: box.name, detail });
  }
}

/**
 * An input under its label and its hint.
 * @param {HTMLElement} input
 * @param {{ id: string, name: string, label: string, hint?: string | Node }} about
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
      alt: captioned(title, labelOf(name)),
    }),
  );
  return Object.assign(element("div", ...images), { className: "faces" });
}

/**
 * Fills a table below its caption, and hides it if there are no rows.
 * @param {string} id
 * @param {string[]} headings
 * @param {(string | Node)[][]} rows
 */
export function showTable(id, headings, rows) {
  const table = byId(id, HTMLTableElement);
  /** @type {(content: string | Node, index: number) => HTMLElement} */
  const cell = (content, index) => {
    const made = element(
      "td",
      typeof content === "string" ? element("bdi", visible(content)) : content,
    );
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
