// Finds QR codes in pictures, away from the page's own thread.

/** @import { Reading } from "../types.js" */

import { prepareZXingModule, readBarcodes } from "zxing-wasm/reader";

/** @typedef {{ width: number, height: number, content: ImageData | Uint8Array }} Image */

/** A photograph is tried small first, which is quick and evens out noise, then in finer detail. */
const LONGEST_SIDES = [1920, 4096];

/** Below this, a module may be a single pixel, which the reader cannot sample. */
const SHORTEST_SIDE = 400;

/** A card may carry a second code, such as its issuer's web address. */
const MAX_CODES = 4;

// The WebAssembly is fetched here, because the library would fetch it from another origin.
const ready = fetch("reader.wasm")
  .then((response) => response.arrayBuffer())
  .then((wasmBinary) => prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true }));

const canvas = new OffscreenCanvas(1, 1);
const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
  canvas.getContext("2d", { willReadFrequently: true })
);

/**
 * @param {ImageBitmap} picture
 * @param {number} scale
 * @returns {Image}
 */
function pixels(picture, scale) {
  const width = Math.ceil(picture.width * scale);
  const height = Math.ceil(picture.height * scale);
  if (canvas.width !== width || canvas.height !== height) {
    Object.assign(canvas, { width, height });
  }
  context.fillStyle = "white"; // A transparent background counts as white.
  context.fillRect(0, 0, width, height);
  context.imageSmoothingEnabled = scale < 1;
  context.imageSmoothingQuality = "medium";
  context.drawImage(picture, 0, 0, width, height);
  const content = context.getImageData(0, 0, width, height);
  context.clearRect(0, 0, width, height);
  return { width, height, content };
}

/**
 * A frame's first plane, as a PGM file, which is how the reader takes a grey picture.
 * @param {VideoFrame} frame
 * @returns {Promise<Image>}
 */
async function brightness(frame) {
  const { width, height } = /** @type {DOMRectReadOnly} */ (frame.visibleRect);
  const header = new TextEncoder().encode(`P5 ${width} ${height} 255\n`);
  const file = new Uint8Array(header.length + frame.allocationSize());
  file.set(header);
  await frame.copyTo(file.subarray(header.length));
  return { width, height, content: file.subarray(0, header.length + width * height) };
}

/**
 * @param {Image} image
 * @param {boolean} thorough
 * @param {"LocalAverage" | "GlobalHistogram"} binarizer how to tell dark from light
 * @returns {Promise<Reading>}
 */
async function readWith(image, thorough, binarizer) {
  const found = await readBarcodes(image.content, {
    formats: ["QRCode"],
    binarizer,
    tryInvert: thorough,
    tryRotate: false,
    maxNumberOfSymbols: MAX_CODES,
    returnErrors: true,
  });
  /** @type {(result: (typeof found)[number]) => number} */
  const offCentre = ({ position: { topLeft, bottomRight } }) =>
    Math.hypot(topLeft.x + bottomRight.x - image.width, topLeft.y + bottomRight.y - image.height);
  const codes = found
    .filter((result) => result.isValid)
    .sort((a, b) => offCentre(a) - offCentre(b));
  const distinct = new Map(codes.map(({ bytes }) => [bytes.join(), new Int8Array(bytes)]));
  return { codes: [...distinct.values()], glimpsed: found.length > 0 };
}

/**
 * @param {Image} image
 * @param {boolean} thorough
 */
async function read(image, thorough) {
  const reading = await readWith(image, thorough, "LocalAverage");
  if (reading.codes.length === 0 && (thorough || reading.glimpsed)) {
    // One threshold for the whole picture fails under a shadow, but reads some blurred codes.
    return { ...reading, codes: (await readWith(image, thorough, "GlobalHistogram")).codes };
  }
  return reading;
}

/**
 * @param {ImageBitmap | VideoFrame} picture
 * @param {boolean} thorough tries harder, for a still picture; a camera soon has another frame
 */
async function search(picture, thorough) {
  if (!(picture instanceof ImageBitmap)) {
    return read(await brightness(picture), thorough);
  }
  const side = Math.max(picture.width, picture.height);
  const scales = LONGEST_SIDES.map((longest) =>
    side < SHORTEST_SIDE ? Math.ceil(SHORTEST_SIDE / side) : Math.min(1, longest / side),
  );
  /** @type {Reading} */
  let reading = { codes: [], glimpsed: false };
  for (const scale of new Set(scales)) {
    reading = await read(pixels(picture, scale), thorough);
    if (reading.codes.length > 0 || !thorough) {
      break;
    }
  }
  return reading;
}

/** @param {MessageEvent<{ picture: ImageBitmap | VideoFrame, thorough: boolean }>} event */
self.onmessage = async ({ data: { picture, thorough }, ports: [reply] }) => {
  const reading = await ready.then(() => search(picture, thorough)).catch(() => null);
  picture.close();
  reply?.postMessage(reading);
};

ready.then(
  () => postMessage(true),
  () => postMessage(false),
);
