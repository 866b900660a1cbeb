// Lets the clerk say which column each of a file's headers is, and says how they were read.

import { byId, element, show, showList, visible } from "../../js/dom.js";
import { refuseIfAny } from "../common/api.js";
import { labelled } from "../common/controls.js";
import { day, listed } from "../common/formats.js";
import { advance, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { labelOf } from "../server/labels.js";
import { saidAll } from "../server/said.js";
import { folded, recall } from "./memory.js";

/** @import { Fault } from "../common/types.js" */
/** @import { Choices } from "./memory.js" */
/** @import { Heading, Table, TableKind } from "./types.js" */

/** Goes on with the reading that asked. */
let submitted = async () => {};

on("columns-form", () => submitted());

/**
 * A header for a table that is to be filled in and read again. The server goes by the name in it,
 * whatever the language of the label.
 * @param {{ name: string, label: string }} column
 */
export const taggedHeader = ({ name, label }) => `${labelOf(label)} [=${name}]`;

/**
 * @param {TableKind} kind
 * @param {string[][]} [needed] some of those of the kind
 */
export function neededColumns(kind, needed = kind.needed) {
  const labels = (/** @type {string[]} */ names) => names.map((name) => labelIn(kind, name));
  const columns = listed(needed.map((names) => listed(labels(names), "disjunction")));
  return t("These columns are needed: {columns}.", { columns });
}

/**
 * @param {TableKind} kind
 * @param {Heading[]} headings
 * @param {string[]} causes why the clerk is asked
 * @param {(choices: Choices) => Promise<void>} use takes all that the server did not find by itself
 */
export function askForColumns(kind, headings, causes, use) {
  const asked = headings.map((heading) => ({ heading, list: columnList(kind, heading) }));
  const fields = asked.map(({ heading: { header, sample }, list }, index) =>
    labelled(list, {
      id: `column-${index}`,
      name: `column-${index}`,
      label: visible(header),
      hint: sample && t("For example: {value}", { value: visible(day(sample)) }),
    }),
  );
  byId("columns-fields").replaceChildren(...fields);
  showList("columns-causes", causes);
  show("columns-needed", neededColumns(kind));
  byId("columns-again").setAttribute("href", `#${kind.task}`);

  submitted = () => {
    const lists = asked.map(({ list }) => list);
    refuseIfAny([...lacking(kind, lists), ...doubled(lists)]);
    const settled = asked.filter(
      ({ heading, list }) =>
        heading.chosen || heading.doubtful || list.value !== (heading.column ?? ""),
    );
    return use(new Map(settled.map(({ heading, list }) => [folded(heading.header), list.value])));
  };
  advance("columns");
}

/**
 * How a file was read, with where each column comes from.
 * @param {TableKind} kind
 * @param {Table} table
 */
export function readingNotes(kind, { codedNotes, headings }) {
  const remembered = recall(kind.name);
  const isRemembered = (/** @type {Heading} */ { header }) => remembered.has(folded(header));
  const unused = (/** @type {Heading[]} */ some) =>
    t("These columns are not used: {columns}.", {
      columns: listed(some.map(({ header }) => visible(header))),
    });
  const sourceOf = (/** @type {Heading} */ heading) =>
    heading.column
      ? t("{label}: from the column “{header}”.", {
          label: labelIn(kind, heading.column),
          header: visible(heading.header),
        })
      : unused([heading]);
  const others = headings.filter((heading) => !isRemembered(heading));
  const ignored = others.filter(({ column }) => !column);
  return [
    ...headings
      .filter(isRemembered)
      .map((heading) => `${sourceOf(heading)} ${t("This choice is remembered in this browser.")}`),
    ...others.filter(({ column }) => column).map(sourceOf),
    ...(ignored.length ? [unused(ignored)] : []),
    ...saidAll(codedNotes).filter(Boolean),
  ];
}

/**
 * @param {TableKind} kind
 * @param {string} name
 */
function labelIn({ columns }, name) {
  return labelOf(columns.find((column) => column.name === name)?.label ?? name);
}

/**
 * @param {TableKind} kind
 * @param {Heading} heading
 */
function columnList({ columns }, { column }) {
  const options = columns.map(
    ({ name, label }) => new Option(labelOf(label), name, false, name === column),
  );
  return /** @type {HTMLSelectElement} */ (
    element("select", new Option(t("Not used"), ""), ...options)
  );
}

/**
 * @param {TableKind} kind
 * @param {HTMLSelectElement[]} lists
 * @returns {Fault[]}
 */
function lacking(kind, lists) {
  const missing = kind.needed.filter((names) => !lists.some(({ value }) => names.includes(value)));
  return missing.length ? [{ detail: neededColumns(kind, missing) }] : [];
}

/**
 * @param {HTMLSelectElement[]} lists
 * @returns {Fault[]}
 */
function doubled(lists) {
  return lists
    .filter((list) => list.value && lists.some((it) => it !== list && it.value === list.value))
    .map(({ name }) => ({ field: name, detail: t("Two columns give this.") }));
}
