// A long print run is too large for one reply of a Lambda function, so its parts are joined here.
// The libraries are large, so this file is loaded only when it is needed.

import { PDFDocument } from "@cantoo/pdf-lib";
import { zipSync } from "fflate";
import { Refusal } from "../common/api.js";
import { t } from "../common/words.js";

/**
 * @param {Uint8Array} first keeps its settings, such as printing without scaling
 * @param {Uint8Array[]} rest
 */
export async function joinPdfs(first, rest) {
  const whole = await PDFDocument.load(first, { updateMetadata: false });
  for (const bytes of rest) {
    const part = await PDFDocument.load(bytes);
    for (const page of await whole.copyPages(part, part.getPageIndices())) {
      whole.addPage(page);
    }
  }
  return new Uint8Array(await whole.save());
}

/** @param {Record<string, Uint8Array>} files */
export function zip(files) {
  // The format counts its entries in 16 bits, and this library does not write ZIP64.
  if (Object.keys(files).length > 0xffff) {
    throw new Refusal({ detail: t("These are too many cards. Choose fewer.") });
  }
  return new Uint8Array(zipSync(files, { level: 1 }));
}
