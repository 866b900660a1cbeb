// Shows why an action was refused: each fault beside its field, and a summary that links to them.

import { byId, element, show } from "../../js/dom.js";
import { labelOf } from "../server/labels.js";
import { said } from "../server/said.js";
import { refuseIfAny } from "./api.js";
import { captioned } from "./formats.js";
import { t } from "./words.js";

/** @import { Columns, Fault, Problem } from "./types.js" */

/** What the window's title starts with while there are faults, which a screen reader says first. */
const TITLE_PREFIX = captioned(t("Error"), "");

/**
 * @param {Problem} problem
 * @returns {Fault[]}
 */
export const faultsOf = (problem) => problem.errors ?? [problem];

/**
 * The inputs of a form that hold something which the browser cannot read, such as 31 April or half
 * a date. It gives their value as empty, so they would pass for fields that were left out.
 * @param {HTMLFormElement} form
 * @returns {Fault[]}
 */
export function unreadable(form) {
  return [...form.querySelectorAll("input")]
    .filter(({ validity }) => validity.badInput)
    .map(({ name }) => ({
      field: name,
      detail: t("This is not a real date. Check the day, the month and the year."),
    }));
}

/**
 * What is filled in on a form, by name. Refuses what the browser cannot read.
 * @param {string} id
 * @returns {Record<string, string>}
 */
export function filledIn(id) {
  const form = byId(id, HTMLFormElement);
  refuseIfAny(unreadable(form));
  const entries = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]);
  return Object.fromEntries(entries.filter(([, value]) => value));
}

/**
 * A coded sentence of the server's, after the label of the column that it is about, if there is one.
 * @param {Columns} type
 * @param {Fault} coded
 */
export function saidWithLabel({ columns, tableColumns = [] }, coded) {
  const column = [...columns, ...tableColumns].find(({ name }) => name === coded.field);
  return column ? captioned(labelOf(column.label), said(coded)) : said(coded);
}

/** @param {Fault[]} faults */
export function showFaults(faults) {
  const inputs = [...document.querySelectorAll("section:not([hidden]) [name]")].filter(
    (input) => input.closest(".field, fieldset") && !input.closest("[hidden], .no-choice"),
  );
  const placed = faults
    .map((fault) => ({ fault, place: inputs.findIndex((it) => nameOf(it) === fault.field) }))
    .sort((one, other) => one.place - other.place);
  if (placed.every(({ place }) => place < 0)) {
    show("problem", faults.map(({ detail }) => detail).join(" "));
    byId("problem").focus();
    return;
  }
  const lines = placed.map(({ fault, place }) => {
    const input = inputs[place];
    return element("li", input instanceof HTMLElement ? mark(input, fault) : fault.detail);
  });
  // A fault may ask for another field to be filled in, which is then to be in sight.
  const mentioned = new Set(faults.flatMap((fault) => fault.arguments ?? []));
  inputs.filter((input) => mentioned.has(nameOf(input))).forEach(unfold);
  byId("fault-list").replaceChildren(...lines);
  byId("faults").hidden = false;
  byId("faults").focus();
  document.title = TITLE_PREFIX + document.title;
}

export function clearFaults() {
  show("problem", "");
  byId("faults").hidden = true;
  byId("fault-list").replaceChildren();
  document.title = document.title.replace(TITLE_PREFIX, "");
  for (const input of document.querySelectorAll("[aria-invalid]")) {
    const note = noteId(input);
    document.getElementById(note)?.remove();
    const others = descriptions(input).filter((id) => id !== note);
    describe(input, others);
    input.removeAttribute("aria-invalid");
  }
}

/**
 * Puts a fault beside its input.
 * @param {HTMLElement} input
 * @param {Fault} fault
 * @returns {HTMLElement} its link for the summary
 */
function mark(input, fault) {
  const group = /** @type {HTMLElement} */ (input.closest(".field, fieldset"));
  const note = element("p", fault.detail);
  Object.assign(note, { id: noteId(input), className: "error" });
  (group.querySelector(".choice") ?? input).before(note);
  unfold(input);
  input.setAttribute("aria-invalid", "true");
  describe(input, [...descriptions(input), note.id]);

  const label = group.querySelector("legend, label:not(.choice)")?.textContent;
  const text = label ? underLabel(label, fault.detail) : fault.detail;
  const link = Object.assign(element("a", text), { href: `#${note.id}` });
  link.addEventListener("click", (event) => {
    // Any other link with a # opens a task.
    event.stopPropagation();
    event.preventDefault();
    unfold(input);
    group.scrollIntoView();
    input.focus({ preventScroll: true });
  });
  return link;
}

/**
 * A question needs no colon after it. A Greek one ends in a semicolon.
 * @param {string} label
 * @param {string} text
 */
function underLabel(label, text) {
  return /[?;\u037e]$/.test(label) ? `${label} ${text}` : captioned(label, text);
}

/** @param {Element} input */
function nameOf(input) {
  return input.getAttribute("name") ?? "";
}

/** @param {Element} input */
function noteId(input) {
  return `fault-${nameOf(input)}`;
}

/** @param {Element} input */
function unfold(input) {
  input.closest("details")?.setAttribute("open", "");
}

/** @param {Element} input */
function descriptions(input) {
  return input.getAttribute("aria-describedby")?.split(" ") ?? [];
}

/**
 * @param {Element} input
 * @param {string[]} ids
 */
function describe(input, ids) {
  if (ids.length) {
    input.setAttribute("aria-describedby", ids.join(" "));
  } else {
    input.removeAttribute("aria-describedby");
  }
}
