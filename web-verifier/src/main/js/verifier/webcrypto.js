/** @import { Bytes } from "./compiled.js" */

const HASH = "SHA-256";

/**
 * For each constant of org.cardseal.crypto.Algorithm, the kinds of key that it can have. WebCrypto
 * must be told a key's curve, and refuses a key on another, so each is tried in turn.
 * @type {Record<string, (EcKeyImportParams | RsaHashedImportParams)[]>}
 */
const KINDS = {
  ECDSA: ["P-256", "P-384", "P-521"].map((namedCurve) => ({ name: "ECDSA", namedCurve })),
  RSA_PSS: [{ name: "RSA-PSS", hash: HASH }],
  RSA_PKCS1: [{ name: "RSASSA-PKCS1-v1_5", hash: HASH }],
};

/** @param {Bytes} message */
export async function sha256(message) {
  return new Int8Array(await crypto.subtle.digest(HASH, message));
}

/**
 * Also false for a key or signature that is malformed or does not suit the algorithm.
 * @param {string} algorithm
 * @param {Bytes} publicKey DER SubjectPublicKeyInfo
 * @param {Bytes} message
 * @param {Bytes} signature
 */
export async function verify(algorithm, publicKey, message, signature) {
  for (const kind of KINDS[algorithm] ?? []) {
    const scheme = { name: kind.name, hash: HASH, saltLength: 32 };
    const verified = await crypto.subtle
      .importKey("spki", publicKey, kind, false, ["verify"])
      .then((key) => crypto.subtle.verify(scheme, key, signature, message))
      .catch(() => null);
    if (verified !== null) {
      return verified;
    }
  }
  return false;
}
