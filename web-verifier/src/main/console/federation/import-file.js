// Reads the file that another authority has sent: its notification, or a certificate alone.

import { fromBase64, Refusal, toBase64 } from "../common/api.js";
import { t } from "../common/words.js";

/** The server's limit for a notification. */
export const MOST_BYTES = 256 * 1024;

/** DER starts with a sequence's tag, and a length of two bytes for anything of a certificate's size. */
const DER = [0x30, 0x82];

/** PKCS#7 as some tools write it, with no length given. */
const INDEFINITE_LENGTH = 0x80;

/**
 * @param {File} file
 * @returns {Promise<{ notification?: object, certificate?: string }>} one of the two
 */
export async function readImport(file) {
  const base64 = await toBase64(file);
  const bytes = fromBase64(base64);
  if (bytes[0] === DER[0] && (bytes[1] === DER[1] || bytes[1] === INDEFINITE_LENGTH)) {
    return { certificate: base64 };
  }
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).trim();
  if (text.startsWith("{")) {
    try {
      return { notification: JSON.parse(text) };
    } catch {
      // Refused below.
    }
  } else if (/^MI|-----BEGIN (CERTIFICATE|PKCS7|CMS)-----/.test(text)) {
    return { certificate: text };
  }
  const detail = t("This is not a notification or a certificate, or it is damaged.");
  throw new Refusal({ field: "file", detail });
}

/**
 * Windows tools save text as UTF-16, after a byte-order mark.
 * @param {Uint8Array} bytes
 */
function encodingOf([first]) {
  return { 255: "utf-16le", 254: "utf-16be" }[first ?? 0] ?? "utf-8";
}
