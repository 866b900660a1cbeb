// The types of card that the authority issues.

import { cardTypes } from "./api.js";

/** @import { CardType } from "./types.js" */

/** What an authority that has no seal yet is shown, so that it can prepare its design. */
const AT_FIRST = ["disability", "parking"];

/** @type {CardType[]} also those that are hidden */
let known = [];

/** @type {(() => void)[]} */
const followers = [];

/** @type {CardType[]} */
export const types = [];

/** Reads them, and again before a form shows, as an admin may since have added a seal or a pattern. */
export async function loadTypes() {
  const names = () => types.map(({ type }) => type).join();
  const before = names();
  known = await cardTypes();
  const issued = known.filter((type) => type.issued);
  const shown = issued.length ? issued : known.filter(({ type }) => AT_FIRST.includes(type));
  types.splice(0, types.length, ...shown);
  for (const follower of names() === before ? [] : followers) {
    follower();
  }
}

/**
 * Runs now, and whenever the authority is found to issue other types.
 * @param {() => void} follower
 */
export function followTypes(follower) {
  followers.push(follower);
  follower();
}

/** @param {{ type?: unknown }} card */
export function typeOf({ type }) {
  return /** @type {CardType} */ (known.find((each) => each.type === type));
}
