// Takes the codes out of what was chosen, dropped or pasted.

/** @import { Bytes } from "./verifier/compiled.js" */

import { readPicture } from "./reader.js";
import { isChipFile, packChipFiles } from "./verifier/index.js";

/** Larger than any photograph from a phone. */
const MAX_PICTURE_BYTES = 50 << 20;

/** Many times a vehicle card's zip, which is the largest input that is not a picture. */
const MAX_CODE_BYTES = 1 << 20;

const CHIP_FILES = 6;

/** An SVG is drawn this many pixels wide, which gives the densest code five pixels a module. */
const DRAWING_SIDE = 1000;

/** How PNG, JPEG, GIF, WebP, HEIF and AVIF begin, read as Latin-1. */
const PICTURE = /^(.PNG|\xff\xd8\xff|GIF8|RIFF....WEBP|....ftyp)/s;

/**
 * The byte-order marks of text that Windows saved as "Unicode".
 * @type {Record<string, string>}
 */
const WIDE_TEXT = { "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be" };

/** No code could be taken from the input. The message is the code of the sentence that says why. */
export class Unreadable extends Error {}

/**
 * @param {File[]} files
 * @returns {Promise<Bytes[]>} at least one code
 */
export async function codesIn(files) {
  const chipFiles = files.filter(({ name }) => isChipFile(name));
  // One such file is not a vehicle card: it may be the code of a card whose serial is D001.
  if (chipFiles.length > 1) {
    return [await vehicleCard(chipFiles)];
  }
  const [file] = files;
  if (!file || files.length > 1) {
    throw new Unreadable("one-file");
  }
  const start = String.fromCharCode(...new Uint8Array(await file.slice(0, 12).arrayBuffer()));
  if (start === "" || start.startsWith("%PDF")) {
    throw new Unreadable("file-type");
  }
  const isPicture = PICTURE.test(start) || file.type.startsWith("image/");
  if (file.size > (isPicture ? MAX_PICTURE_BYTES : MAX_CODE_BYTES)) {
    throw new Unreadable("too-large");
  }
  const encoding = WIDE_TEXT[start.slice(0, 2)];
  if (encoding) {
    const text = new TextDecoder(encoding).decode(await bytesOf(file));
    return [new Int8Array(new TextEncoder().encode(text))];
  }
  if (!isPicture) {
    return [await bytesOf(file)];
  }
  const decoding = file.type === "image/svg+xml" ? draw(file) : createImageBitmap(file);
  const picture = await decoding.catch(() => Promise.reject(new Unreadable("file-type")));
  const { codes } = await readPicture(picture, true);
  if (codes.length === 0) {
    throw new Unreadable("unreadable");
  }
  return codes;
}

/** @param {File[]} files */
async function vehicleCard(files) {
  if (files.length > CHIP_FILES) {
    throw new Unreadable("one-file");
  }
  if (files.some(({ size }) => size > MAX_CODE_BYTES)) {
    throw new Unreadable("too-large");
  }
  const contents = await Promise.all(files.map(bytesOf));
  // Each file gets its own folder, so that the verifier can report two files with the same name.
  const paths = files.map(({ name }, index) => `${index}/${name}`);
  return packChipFiles(paths, contents);
}

/** @param {File} file */
async function bytesOf(file) {
  return new Int8Array(await file.arrayBuffer());
}

/**
 * Renders an SVG. As an image it can run no script and fetch nothing.
 * @param {File} file
 */
async function draw(file) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  try {
    await image.decode();
    const scale = DRAWING_SIDE / Math.max(image.width, image.height);
    const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    return canvas.transferToImageBitmap();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
