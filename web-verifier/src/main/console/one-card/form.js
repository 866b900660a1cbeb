// The form of one card. What is typed in it is kept, in memory only, until its card is issued.

import { byId, element } from "../../js/dom.js";
import { locale } from "../../js/formats.js";
import { checkbox, labelled, offerTypes } from "../common/controls.js";
import { LANGUAGE_FIELDS, shown } from "../common/formats.js";
import { clearFaults } from "../common/problems.js";
import { types } from "../common/type-list.js";
import { PhotoPicker } from "../photos/picker.js";
import { labelOf } from "../server/labels.js";

/** @import { Column } from "../common/types.js" */

/** @typedef {Record<string, string | boolean | undefined>} Values by their fields' names */

export class CardForm {
  #form = byId("one-form", HTMLFormElement);
  #picker = new PhotoPicker();
  #chosenType = offerTypes("one-type", types);
  /** @type {Map<string, Values>} the unfinished forms that do not show, by their addresses */
  #drafts = new Map();
  #address = "";
  /** @type {Values} also those of fields that only another type has */
  #values = {};
  /** @type {Values} what the form started from */
  #start = {};
  /** @type {string[]} */
  #fixed = [];

  constructor() {
    byId("one-type").addEventListener("change", () => {
      clearFaults();
      this.#gather();
      this.#showFields();
    });
  }

  type() {
    return this.#chosenType();
  }

  /**
   * Shows the form of an address, as the clerk left it or else as it starts.
   * @param {string} address
   * @param {Values} start
   * @param {string[]} fixed the values that get no field
   * @returns {Promise<boolean>} whether it holds something that was typed earlier
   */
  async open(address, start, fixed) {
    this.#gather();
    const left = { ...this.#values, photo: await this.#picker.value() };
    if (this.#address && differ(left, this.#start)) {
      this.#drafts.set(this.#address, left);
    }
    const draft = this.#drafts.get(address);
    this.#drafts.delete(address);
    [this.#address, this.#start, this.#fixed] = [address, start, fixed];
    await this.#fill(draft ?? start);
    return draft !== undefined;
  }

  /** Forgets what was typed. */
  clear() {
    return this.#fill(this.#start);
  }

  /** The card as the API takes it. */
  async request() {
    this.#gather();
    /** @type {Values} */
    const typed = { ...this.#values, photo: await this.#picker.value() };
    const { type, columns } = this.type();
    const given = columns.filter(({ name, required }) => required || typed[name]);
    return { ...Object.fromEntries(given.map(({ name }) => [name, typed[name] ?? ""])), type };
  }

  #inputs() {
    return /** @type {HTMLInputElement[]} */ ([
      ...this.#form.querySelectorAll("[name]:not([type=file])"),
    ]);
  }

  #gather() {
    for (const { name, type, value, checked } of this.#inputs()) {
      if (type !== "radio" || checked) {
        this.#values[name] = type === "checkbox" ? checked : value;
      }
    }
  }

  /** @param {Values} values */
  async #fill({ photo, ...values }) {
    this.#values = values;
    for (const input of this.#inputs().filter(({ type }) => type === "radio")) {
      // The next new card is likely to be of the last one's type.
      const kept = input.name === "type" && !values.type && input.checked;
      input.checked = kept || input.value === values[input.name];
    }
    this.#showFields();
    await this.#picker.show(String(photo ?? ""));
  }

  #showFields() {
    const columns = this.type().columns.filter(({ name }) => !this.#fixed.includes(name));
    const under = (/** @type {string} */ title) => columns.filter((it) => it.section === title);
    const fields = (/** @type {string} */ title) =>
      under(title).map((column) =>
        column.sentAs === "PICTURE" ? this.#picker.field : field(column, this.#values[column.name]),
      );
    const titles = new Set(columns.map(({ section }) => section).filter(Boolean));
    const folded = [...titles].map((title) =>
      Object.assign(element("details", element("summary", labelOf(title)), ...fields(title)), {
        open: under(title).some(({ name }) => this.#values[name]),
      }),
    );
    byId("one-fields").replaceChildren(...fields(""), ...folded);
  }
}

/**
 * @param {Values} one
 * @param {Values} other
 */
function differ(one, other) {
  return Object.keys({ ...one, ...other }).some(
    (name) => name !== "type" && (one[name] || "") !== (other[name] || ""),
  );
}

/**
 * @param {Column} column
 * @param {Values[string]} value
 */
function field(column, value) {
  const { name, kind, sentAs, choices } = column;
  const [label, hint] = [labelOf(column.label), labelOf(column.hint)];
  if (sentAs === "BOOLEAN") {
    return checkbox(label, { name, checked: Boolean(value) });
  }
  const input = choices.length
    ? element("select", new Option(), ...options(column))
    : Object.assign(element("input"), kind === "DATE" ? { type: "date", max: "9999-12-31" } : {});
  Object.assign(input, { value: value ?? "" });
  return labelled(input, { id: `field-${name}`, name, label, hint });
}

/** @param {Column} column */
function options(column) {
  const all = column.choices.map((choice) => new Option(shown(column, choice), choice));
  if (LANGUAGE_FIELDS.includes(column.name)) {
    return all.sort((one, other) => one.text.localeCompare(other.text, locale()));
  }
  // The names in a value set are data, which is in English and is not translated.
  for (const option of all.filter(({ text, value }) => text === value && /\p{L}/u.test(text))) {
    option.lang = "en";
  }
  return all;
}
