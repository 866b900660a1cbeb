// Draws a PDF's pages with PDF.js. This is a bundle of its own, which a first visit does not fetch.
//
// A request for a font or a decoder would tell the host what a PDF holds. So the scanners' decoders
// are part of this bundle, and the library is given no address to fetch anything else from.

import { getDocument, PDFWorker } from "pdfjs-dist/legacy/build/pdf.mjs";
import jbig2 from "pdfjs-dist/wasm/jbig2.wasm";
import openjpeg from "pdfjs-dist/wasm/openjpeg.wasm";
import { MAX_PAGE_MS, MAX_PAGES, MAX_PIXELS } from "../limits.js";

/** This gives a card's modules three pixels on A4, and is within the canvas that iPhones allow. */
const LONGEST_SIDE = 4000;

/** 600 dpi, in pixels a point. A page of a card's size needs no more. */
const MAX_SCALE = 600 / 72;

/** @type {Record<string, Uint8Array>} */
const DECODERS = { "jbig2.wasm": jbig2, "openjpeg.wasm": openjpeg };

class BundledData {
  /** @param {{ filename: string }} wanted */
  async fetch({ filename }) {
    return DECODERS[filename]?.slice() ?? Promise.reject(new Error(`${filename} is not bundled.`));
  }
}

/**
 * Each page as a picture.
 * @param {ArrayBuffer} data
 * @param {string} script the address of the library's worker
 * @param {AbortSignal} stop
 * @returns {AsyncGenerator<ImageBitmap>}
 * @throws {Error} a PasswordException, a RangeError for too many pages, or another if it is damaged
 */
export async function* pagesOf(data, script, stop) {
  // Each PDF gets a worker of its own, so that nothing of it stays, even if it never ends.
  const port = new Worker(script, { type: "module" });
  /** @type {Promise<never>} */
  const ended = new Promise((_, reject) => {
    port.addEventListener("error", reject);
    stop.addEventListener("abort", reject);
  });
  ended.catch(() => port.terminate());
  const loading = getDocument({
    data,
    worker: PDFWorker.create({ port, verbosity: 0 }),
    BinaryDataFactory: BundledData,
    useWorkerFetch: false,
    disableFontFace: true,
    maxImageSize: MAX_PIXELS,
    verbosity: 0,
  });
  const canvas = document.createElement("canvas");
  try {
    const pdf = await inTime(loading.promise, ended);
    if (pdf.numPages > MAX_PAGES) {
      throw new RangeError("The PDF has too many pages.");
    }
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await inTime(pdf.getPage(number), ended);
      const { width, height } = page.getViewport({ scale: 1 });
      const scale = Math.min(MAX_SCALE, LONGEST_SIDE / Math.max(width, height));
      Object.assign(canvas, { width: width * scale, height: height * scale });
      // For the screen, the library would wait for frames, which a hidden window does not get.
      const task = page.render({ canvas, viewport: page.getViewport({ scale }), intent: "print" });
      task.onContinue = (/** @type {() => void} */ resume) => setTimeout(resume);
      await inTime(task.promise, ended).finally(() => task.cancel());
      page.cleanup();
      yield await createImageBitmap(canvas);
    }
  } finally {
    canvas.width = 0; // Safari is slow to free a canvas otherwise.
    // A worker that is stuck never answers, so it is not asked to end itself.
    loading.destroy().catch(() => {});
    port.terminate();
  }
}

/**
 * @template T
 * @param {Promise<T>} step
 * @param {Promise<never>} ended
 * @returns {Promise<T>}
 */
function inTime(step, ended) {
  let timer = 0;
  /** @type {Promise<never>} */
  const late = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error("The PDF takes too long.")), MAX_PAGE_MS);
  });
  return Promise.race([step, ended, late]).finally(() => clearTimeout(timer));
}
