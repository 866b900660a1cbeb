// Takes the codes out of what was chosen, dropped or pasted.

/** @import { Find } from "./types.js" */

import { MAX_CODE_BYTES, MAX_PICTURE_BYTES } from "./limits.js";
import { findInPdf } from "./pdf-reader.js";
import { findsIn, readPicture } from "./reader.js";
import { Unreadable } from "./unreadable.js";
import { isChipFile, packChipFiles } from "./verifier/index.js";

const CHIP_FILES = 6;

/** An SVG is drawn this many pixels wide, which gives the densest code five pixels a module. */
const DRAWING_SIDE = 1000;

/** PDF readers look this far for the header, as mail and web servers may put bytes before it. */
const START_BYTES = 1024;

// How files begin, read as Latin-1.

/** PNG, JPEG, GIF, WebP, HEIF and AVIF, and TIFF. */
const PICTURE = /^(.PNG|\xff\xd8\xff|GIF8|RIFF....WEBP|....ftyp|II\*\0|MM\0\*)/s;

/** A zip may hold a PDF near its start, and Base45 has all the characters of its header. */
const PDF = /^(?!PK|.{0,8}HC1:).*%PDF-/s;

/** A CBOR map whose first key is "files". */
const TRUST_FILE = /^\xa2efiles/;

/**
 * The byte-order marks of text that Windows saved as "Unicode".
 * @type {Record<string, string>}
 */
const WIDE_TEXT = { "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be" };

/**
 * The one file that was given, if it is a trust file.
 * @param {File[]} files
 */
export async function trustFileAmong([file, ...others]) {
  const start = file && others.length === 0 ? await startOf(file).catch(() => "") : "";
  return TRUST_FILE.test(start) ? file : undefined;
}

/**
 * @param {File[]} files
 * @param {AbortSignal} stop
 * @returns {Promise<Find[]>}
 */
export async function findIn(files, stop) {
  const chipFiles = files.filter(({ name }) => isChipFile(name));
  // One such file is not a vehicle card: it may be the code of a card whose serial is D001.
  if (chipFiles.length > 1) {
    return [{ code: await vehicleCard(chipFiles), source: "chip" }];
  }
  const [file] = files;
  if (!file || files.length > 1) {
    throw new Unreadable("one-file");
  }
  const start = await startOf(file);
  if (start === "") {
    throw new Unreadable("file-type");
  }
  const isPdf = !PICTURE.test(start) && PDF.test(start);
  if (!isPdf && !PICTURE.test(start) && !file.type.startsWith("image/")) {
    return [await codeIn(file, start)];
  }
  if (file.size > MAX_PICTURE_BYTES) {
    throw new Unreadable("too-large");
  }
  if (isPdf) {
    return findInPdf(file, stop);
  }
  const decoding = file.type === "image/svg+xml" ? draw(file) : createImageBitmap(file);
  const picture = await decoding.catch(() => Promise.reject(new Unreadable("file-type")));
  return findsIn(await readPicture(picture, true));
}

/**
 * A file that is no picture is taken for a code, which the verifier may not know.
 * @param {File} file
 * @param {string} start
 * @returns {Promise<Find>}
 */
async function codeIn(file, start) {
  if (file.size > MAX_CODE_BYTES) {
    throw new Unreadable("not-a-code");
  }
  const bytes = await bytesOf(file);
  const encoding = WIDE_TEXT[start.slice(0, 2)];
  if (encoding) {
    const text = new TextDecoder(encoding).decode(bytes);
    return { code: new Int8Array(new TextEncoder().encode(text)), source: "text" };
  }
  const other = file.type === "text/plain" ? "text" : "file";
  return { code: bytes, source: isChipFile(file.name) ? "chip" : other };
}

/** @param {File} file */
async function startOf(file) {
  return String.fromCharCode(...new Uint8Array(await file.slice(0, START_BYTES).arrayBuffer()));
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
