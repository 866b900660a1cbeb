// Cuts a picture to a passport photograph's shape and makes it small, before it is sent. The browser
// turns it by its EXIF, converts its colours and drops its metadata. The server's limits are the same.

import { Refusal } from "../common/api.js";
import { t } from "../common/words.js";

export const WIDTH = 476;
export const HEIGHT = 612;
const LEAST_WIDTH = 210;
const LEAST_HEIGHT = 270;
const MAX_BYTES = 48 * 1024;

/** Above any camera's JPEG. */
const MAX_FILE_MEGABYTES = 50;

/**
 * Which part of a picture is kept.
 * @typedef {object} Crop
 * @property {number} zoom 1 for as much as has the right shape
 * @property {number} across how much of the spare width lies to the left, from 0 to 1
 * @property {number} down how much of the spare height lies above
 */

/** @type {Crop} */
export const USUAL_CROP = { zoom: 1, across: 1 / 2, down: 1 / 3 };

/** @param {string} detail */
export const photoFault = (detail) => new Refusal({ field: "photo", detail });

/** @param {{ size: number, read: () => Promise<ImageBitmapSource> }} file */
export async function openPicture({ size, read }) {
  if (size > MAX_FILE_MEGABYTES * 2 ** 20) {
    throw photoFault(t("This file is larger than {n, number} MB.", { n: MAX_FILE_MEGABYTES }));
  }
  const source = await read().catch(() => {
    throw photoFault(
      t("This file cannot be read. It may have moved, or its zip may have a password."),
    );
  });
  const picture = await createImageBitmap(source).catch(() => {
    throw photoFault(
      `${t("This is not a whole JPEG, PNG or WebP picture.")} ${t("Save a phone’s HEIC as a JPEG.")}`,
    );
  });
  if (mostZoom(picture) < 1) {
    const size = `${picture.width} × ${picture.height}`;
    picture.close();
    throw photoFault(
      t("This has {size} pixels, which is too small to print. It needs {least}.", {
        size,
        least: `${LEAST_WIDTH} × ${LEAST_HEIGHT}`,
      }),
    );
  }
  return picture;
}

/**
 * The zoom past which too few pixels would be left.
 * @param {ImageBitmap} picture
 */
export function mostZoom({ width, height }) {
  return Math.min(width / LEAST_WIDTH, height / LEAST_HEIGHT);
}

/**
 * The part that is kept, in the picture's pixels.
 * @param {ImageBitmap} picture
 * @param {Crop} crop
 */
export function kept(picture, { zoom, across, down }) {
  const width = Math.min(picture.width, (picture.height * WIDTH) / HEIGHT) / zoom;
  const height = (width * HEIGHT) / WIDTH;
  return {
    x: across * (picture.width - width),
    y: down * (picture.height - height),
    width,
    height,
  };
}

/**
 * Draws that part, and never enlarges it.
 * @param {HTMLCanvasElement | OffscreenCanvas} canvas
 * @param {ImageBitmap} picture
 * @param {Crop} crop
 */
export function drawPortrait(canvas, picture, crop) {
  const { x, y, width, height } = kept(picture, crop);
  canvas.width = Math.min(WIDTH, Math.round(width));
  canvas.height = Math.round((canvas.width * HEIGHT) / WIDTH);
  // A canvas in memory gives the same bytes each time, by which a repeated run is recognised.
  const pen = /** @type {CanvasRenderingContext2D} */ (
    canvas.getContext("2d", { willReadFrequently: true })
  );
  Object.assign(pen, { fillStyle: "white", imageSmoothingQuality: "high" });
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(picture, x, y, width, height, 0, 0, canvas.width, canvas.height);
}

/**
 * @param {ImageBitmap} picture
 * @param {Crop} crop
 */
export async function portrait(picture, crop) {
  const canvas = new OffscreenCanvas(1, 1);
  drawPortrait(canvas, picture, crop);
  for (let percent = 92; ; percent -= 10) {
    const jpeg = await canvas.convertToBlob({ type: "image/jpeg", quality: percent / 100 });
    if (jpeg.size <= MAX_BYTES || percent < 10) {
      return jpeg;
    }
  }
}
