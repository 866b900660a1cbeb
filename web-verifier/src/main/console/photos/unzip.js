// Reads a zip a file at a time, so that it may be far larger than the browser's memory. The library
// is large, so this file is loaded only when it is needed.

import {
  BlobReader,
  BlobWriter,
  configure,
  ZipReader,
} from "@zip.js/zip.js/lib/zip-core-custom.js";

/** @import { PhotoFile } from "../common/types.js" */

configure({ useWebWorkers: false });

/**
 * @param {Blob} zip
 * @param {number} most how many files to list
 * @returns {Promise<PhotoFile[]>}
 */
export async function filesIn(zip, most) {
  const files = [];
  const reader = new ZipReader(new BlobReader(zip), { decodeText, checkSignature: true });
  for await (const entry of reader.getEntriesGenerator()) {
    if (!entry.directory) {
      const read = () => entry.getData(new BlobWriter());
      if (files.push({ path: entry.filename, size: entry.uncompressedSize, read }) === most) {
        break;
      }
    }
  }
  return files;
}

/**
 * macOS writes names in UTF-8 without saying so.
 * @param {Uint8Array} name
 */
function decodeText(name) {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(name);
  } catch {
    return undefined;
  }
}
