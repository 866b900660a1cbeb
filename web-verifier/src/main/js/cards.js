// Of all that was found in a picture or a file, the cards, each with its verdict.

/** @import { Trust } from "./trust.js" */
/** @import { Find, Judged } from "./types.js" */

import { MAX_CODES } from "./limits.js";
import { Unreadable, unreadable } from "./unreadable.js";

/**
 * Each card once, in the order found. A symbol that could not be read may be a card, and counts
 * beside one. So does the code of an unknown kind that was aimed at, unless it is a web address.
 * Other codes count only if there is nothing else.
 * @param {Find[]} finds
 * @param {Trust} trust
 * @returns {Promise<Judged[]>} at least one
 */
export async function judge(finds, trust) {
  if (finds.length > MAX_CODES) {
    throw new Unreadable("too-many");
  }
  const keys = finds.map(({ code }, index) => (finds.length > 1 && code?.join()) || index);
  const distinct = finds.filter((_, index) => keys.indexOf(keys[index] ?? index) === index);
  const verify = await trust.verifier();
  const judged = await Promise.all(
    distinct.map(async (find) => ({
      ...find,
      verdict: find.code ? await verify(find.code) : unreadable("unreadable"),
    })),
  );
  const cards = judged.filter(
    ({ code, verdict }, index) => verdict.type || !code || (index === 0 && !isWebAddress(code)),
  );
  if (judged.length === 0) {
    throw new Unreadable("unreadable");
  }
  return cards.some(({ verdict }) => verdict.type) ? cards : [...cards, ...judged].slice(0, 1);
}

/** @param {Int8Array} code */
function isWebAddress(code) {
  return /^https?:/i.test(String.fromCharCode(...code.subarray(0, 6)));
}
