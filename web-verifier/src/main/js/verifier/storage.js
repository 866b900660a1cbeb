// Trust data in IndexedDB. Where the browser refuses storage, the page works on from memory.

/** @import { Bytes } from "./compiled.js" */

import { createStore, delMany, keys, get as read, set } from "idb-keyval";

const ANCHOR = "anchor.pem";

/** The name includes the page's folder, as two authorities may host their pages on one origin. */
const store = createStore(`cardseal-v1 ${new URL(".", location.href).pathname}`, "trust");

let writable = true;

/** Whether all that was written since the page opened will be there next time. */
export function isKept() {
  return writable;
}

/**
 * After one failure nothing more is written, so a list is never stored without its segments.
 * @param {() => Promise<void>} change
 */
async function write(change) {
  try {
    if (writable) {
      await change();
    }
  } catch {
    writable = false;
  }
}

/** @param {string} name */
async function find(name) {
  try {
    return (await read(name, store)) ?? null;
  } catch {
    return null;
  }
}

/** @type {(name: string) => Promise<Bytes | null>} */
export const get = find;

/** @type {(name: string, content: Bytes) => Promise<void>} */
export const put = (name, content) => write(() => set(name, content, store));

/** @param {string[]} names */
export function retain(names) {
  const needed = new Set([ANCHOR, ...names]);
  return write(async () => {
    const unneeded = (await keys(store)).filter((name) => !needed.has(String(name)));
    await delMany(unneeded, store);
  });
}

/** @type {() => Promise<string | null>} */
export const storedAnchor = () => find(ANCHOR);

/** @type {(pem: string) => Promise<void>} */
export const storeAnchor = (pem) => write(() => set(ANCHOR, pem, store));
