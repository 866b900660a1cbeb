// Finds the console's English phrases in its source, and English that has been left outside one.

import { readFileSync } from "node:fs";
import { parse } from "acorn";
import { ancestor } from "acorn-walk";
import { parse as parseHtml } from "parse5";
import { filesIn } from "./files.js";

export const CONSOLE = "src/main/console";

/** Two words, or one with a capital. Identifiers, selectors and addresses are neither. */
const ENGLISH = /(^|\s)[A-Za-z]+[,.:]? [a-z]{2,}([\s,.:?]|$)|^\s*[A-Z][a-z]+[.:?]?\s*$/;

/** Calls, and names of members, whose text no clerk reads. */
const NOT_READ = /^(querySelector(All)?|closest|matches|Error|may|className|needs|authorization)$/;

/**
 * @typedef {object} Found
 * @property {Map<string, { file: string, isMessage: boolean }>} phrases with where each first is,
 *   and whether it is given values, which makes it an ICU message
 * @property {Set<string>} codes those of the server's that have a sentence
 * @property {string[]} faults
 */

/** @returns {Found} */
export function findPhrases() {
  /** @type {Found} */
  const found = { phrases: new Map(), codes: new Set(), faults: [] };
  for (const file of filesIn(CONSOLE)) {
    const source = readFileSync(`${CONSOLE}/${file}`, "utf8");
    if (file.endsWith(".js")) {
      inScript(file, source, found);
    } else if (file.endsWith(".html")) {
      inHtml(file, parseHtml(source), found);
    } else if (file === "server/labels.json") {
      for (const label of JSON.parse(source)) {
        add(label, file, false, found);
      }
    }
  }
  return found;
}

/**
 * @param {string} english
 * @param {string} file
 * @param {boolean} isMessage
 * @param {Found} found
 */
function add(english, file, isMessage, { phrases }) {
  if (!phrases.has(english)) {
    phrases.set(english, { file, isMessage });
  }
}

/**
 * @param {string} file
 * @param {string} source
 * @param {Found} found
 */
function inScript(file, source, found) {
  const lines = source.split("\n");
  /** @type {(node: import("acorn").Node, fault: string) => void} */
  const report = (node, fault) => found.faults.push(`${file}:${node.loc?.start.line}: ${fault}`);
  /** @type {(node: import("acorn").Node, text: string, above: import("acorn").Node[]) => void} */
  const stray = (node, text, above) => {
    const parent = /** @type {import("acorn").AnyNode} */ (above.at(-2));
    const isPhrase = parent.type === "CallExpression" && nameOf(parent) === "t";
    const isExcused = lines[(node.loc?.start.line ?? 0) - 1]?.endsWith("// not a phrase");
    if (ENGLISH.test(text) && !isPhrase && !isExcused && !NOT_READ.test(nameOf(parent))) {
      report(node, `"${text}" is outside t(). If no clerk reads it, add: // not a phrase`);
    }
  };
  ancestor(parse(source, { ecmaVersion: "latest", sourceType: "module", locations: true }), {
    CallExpression(call) {
      const [first, values] = call.arguments;
      if (nameOf(call) !== "t") {
        return;
      }
      if (first?.type === "Literal" && typeof first.value === "string") {
        add(first.value, file, values !== undefined, found);
      } else {
        report(call, "t() takes one literal, in quotes.");
      }
    },
    Literal: (node, _, above) => typeof node.value === "string" && stray(node, node.value, above),
    TemplateLiteral: (node, _, above) =>
      stray(node, node.quasis.map(({ value }) => value.raw).join("x"), above),
    Property(property, _, above) {
      // Program, export, declaration, declarator, object and property.
      if (file.startsWith("server/") && above.length === 6) {
        found.codes.add(nameOf(property));
      }
      if (!property.computed && !property.shorthand) {
        stray(property, nameOf(property), above);
      }
    },
  });
}

/**
 * What a call calls, or a member is called.
 * @param {import("acorn").AnyNode} node
 * @returns {string}
 */
function nameOf(node) {
  switch (node.type) {
    case "CallExpression":
    case "NewExpression":
      return nameOf(node.callee);
    case "MemberExpression":
      return nameOf(node.property);
    case "Property":
      return nameOf(node.key);
    case "Identifier":
      return node.name;
    default:
      return node.type === "Literal" ? String(node.value) : "";
  }
}

/**
 * @param {string} file
 * @param {import("parse5").DefaultTreeAdapterTypes.ParentNode} node
 * @param {Found} found
 */
function inHtml(file, node, found) {
  const attributes = "attrs" in node ? node.attrs : [];
  const isKept = attributes.some(({ name, value }) => name === "translate" && value === "no");
  if (isKept || node.nodeName === "head" || node.nodeName === "noscript") {
    return;
  }
  for (const { name, value } of attributes) {
    if (value && (name === "aria-label" || name === "alt")) {
      add(value, file, false, found);
    }
  }
  const texts = node.childNodes.map(textOf).filter(Boolean);
  for (const text of texts) {
    add(text, file, false, found);
  }
  const inner = node.childNodes.filter((child) => "childNodes" in child);
  if (texts.length > 1 || (texts.length && inner.some((it) => it.childNodes.some(textOf)))) {
    found.faults.push(`${file}: "${texts[0]}" is broken by markup. Keep each phrase in one piece.`);
  }
  for (const child of inner) {
    inHtml(file, child, found);
  }
}

/** @param {import("parse5").DefaultTreeAdapterTypes.ChildNode} node */
const textOf = (node) => ("value" in node ? node.value.trim().replace(/\s+/g, " ") : "");
