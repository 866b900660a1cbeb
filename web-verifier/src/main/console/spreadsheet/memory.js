// Remembers in this browser which column the clerk chose for a header. No cell's value is kept.

const KEY = "cardseal-v1-columns";

/** For each kind of table. The server takes twice as many, which leaves room for a file's own. */
const MOST = 100;

/** A date or a reference, which may be a holder's though it stands among the headers. */
const LIKE_DATA = /\d{3}/;

/** @typedef {Map<string, string>} Choices a column's name, or "" for none, by folded header */

/**
 * A header as the server compares it.
 * @param {string} header
 */
export const folded = (header) => header.replace(/\s+/g, " ").trim().toLowerCase();

/**
 * @param {string} kind
 * @returns {Choices}
 */
export function recall(kind) {
  const pairs = stored()[kind];
  const isPair = (/** @type {unknown} */ pair) =>
    Array.isArray(pair) && pair.length === 2 && pair.every((it) => typeof it === "string");
  return new Map(Array.isArray(pairs) ? pairs.filter(isPair) : []);
}

/**
 * @param {string} kind
 * @param {Choices} choices
 */
export function remember(kind, choices) {
  const kept = [...choices].filter(([header]) => !LIKE_DATA.test(header));
  const older = [...recall(kind)].filter(([header]) => !choices.has(header));
  const all = { ...stored(), [kind]: [...older, ...kept].slice(-MOST) };
  try {
    localStorage.setItem(KEY, JSON.stringify(all));
  } catch {
    // The browser refuses storage, so the clerk is asked again for the next file.
  }
}

/** @returns {Record<string, unknown>} */
function stored() {
  try {
    return { ...JSON.parse(localStorage.getItem(KEY) ?? "{}") };
  } catch {
    return {};
  }
}
