// Joins the server's pages into the file that docs/formats.md describes. The server encrypts the
// private keys, and the file's hash is WebCrypto's.

import { call, Refusal } from "../common/api.js";
import { t } from "../common/words.js";

const HEADER = "cardseal-backup 1\n";

/** WebCrypto hashes only what is in memory at once. The command has no such limit. */
const MOST_BYTES = 2 ** 30;

/**
 * @param {string} password
 * @param {(bytes: number) => void} reached told the size so far
 * @returns {Promise<{ file: Blob, damaged: string[] }>} with the stored files that it lacks
 */
export async function makeBackup(password, reached) {
  /** @type {BlobPart[]} */
  const parts = [HEADER];
  const damaged = [];
  let size = 0;
  /** @type {string | undefined} */
  let after;
  do {
    /** @type {{ file: Blob }} */
    const { file: page } = await call("POST", "backup", { after, password });
    const content = await unpacked(page);
    parts.push(length(page.size), page);
    damaged.push(...content.damaged);
    after = content.next;
    size += page.size;
    if (size > MOST_BYTES) {
      const detail = t("The backup is too large for a browser. Ask whoever installed Cardseal.");
      throw new Refusal({ detail });
    }
    reached(size);
  } while (after);
  const body = new Blob([...parts, length(0)]);
  const hash = await crypto.subtle.digest("SHA-256", await body.arrayBuffer());
  return { file: new Blob([body, hash]), damaged };
}

/**
 * Reading a page whole also checks it, by the checksum that gzip ends with.
 * @param {Blob} page
 * @returns {Promise<{ damaged: string[], next?: string }>}
 */
async function unpacked(page) {
  try {
    return await new Response(page.stream().pipeThrough(new DecompressionStream("gzip"))).json();
  } catch {
    throw new Refusal({ detail: t("The backup was damaged on its way here. Try again.") });
  }
}

/** @param {number} bytes */
function length(bytes) {
  const field = new ArrayBuffer(4);
  new DataView(field).setUint32(0, bytes);
  return field;
}
