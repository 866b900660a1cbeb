// The types of card that the authority issues.

import { learnFields } from "../server/labels.js";
import { cardTypes } from "./api.js";

/** @import { CardType } from "./types.js" */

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
  learnFields(known);
  types.splice(0, types.length, ...known.filter(({ issued }) => issued));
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
