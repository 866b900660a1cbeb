// Sends a spreadsheet to the server to be read, so that the console and the command read it alike.

import { call, Refusal, toBase64 } from "../common/api.js";
import { inBatches, progress } from "../common/screen.js";
import { t } from "../common/words.js";
import { fileTooLarge } from "../server/tables.js";

/** @import { Table } from "./types.js" */

const MEGABYTE = 2 ** 20;

/** The largest spreadsheet that the server reads. */
const MAX_FILE = 32 * MEGABYTE;

/** A file up to this size goes with the request that reads it, and is never stored. */
const MAX_WHOLE = 2 * MEGABYTE;

/** The largest piece that the server takes, as it stores each piece in one record. */
const PIECE = 240 * 1024;

/**
 * Sends a large file in pieces.
 * @param {File} file
 * @returns {Promise<object>} the members for readTable: the file itself, or the key of its pieces
 */
export async function upload(file) {
  if (file.size > MAX_FILE) {
    throw new Refusal({ field: "file", detail: fileTooLarge(`${MAX_FILE / MEGABYTE}`) });
  }
  if (file.size <= MAX_WHOLE) {
    return { data: await toBase64(file) };
  }
  const key = await toBase64(new Blob([crypto.getRandomValues(new Uint8Array(32))]));
  const pieces = Math.ceil(file.size / PIECE);
  /** @param {number} index */
  const send = async (index) => {
    const data = await toBase64(file.slice(index * PIECE, (index + 1) * PIECE));
    await call("POST", "uploads", { key, index, data });
  };
  const indexes = [...Array(pieces).keys()];
  await inBatches(t("Sending the file"), indexes, 3, (some) => Promise.all(some.map(send)));
  return { key, pieces };
}

/**
 * Fetches every row, a page at a time.
 * @param {object} request
 */
export async function readTable(request) {
  progress(t("Reading the file"));
  const table = /** @type {Table} */ (await call("POST", "tables", request));
  while (table.rows.length < table.total) {
    const from = table.rows.length;
    progress(t("Reading the file"), from, table.total);
    const page = /** @type {Table} */ (await call("POST", "tables", { ...request, from }));
    table.rows = table.rows.concat(page.rows);
  }
  for (const row of table.rows) {
    row.problems = row.codedProblems ?? [];
  }
  return table;
}
