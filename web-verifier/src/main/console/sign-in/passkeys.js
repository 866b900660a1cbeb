// The browser's half of WebAuthn: making a passkey, and signing a challenge with one.

import { fromBase64, Refusal } from "../common/api.js";
import { t } from "../common/words.js";
import { notMade } from "../server/access.js";

/** @import { Ceremony, Enrolment } from "./types.js" */

/** ES256, and RS256 for Windows Hello. */
const ALGORITHMS = [-7, -257];

/** Within the challenge's life, and long enough to fetch a phone. */
const TIMEOUT_MS = 5 * 60_000;

/** @param {Ceremony} ceremony */
export const worksHere = (ceremony) => new URL(ceremony.console).origin === location.origin;

/** @param {Enrolment} enrolment */
export async function makePasskey(enrolment) {
  const { relyingParty, challenge, user } = enrolment;
  requirePasskeys(enrolment);
  /** @type {PublicKeyCredentialCreationOptions} */
  const publicKey = {
    rp: { id: relyingParty, name: user.authority },
    user: { id: fromBase64(user.id), name: user.name, displayName: user.name },
    challenge: fromBase64(challenge),
    pubKeyCredParams: ALGORITHMS.map((alg) => ({ type: "public-key", alg })),
    excludeCredentials: user.credentialIds.map((id) => ({
      type: "public-key",
      id: fromBase64(id),
    })),
    authenticatorSelection: {
      residentKey: "required",
      requireResidentKey: true,
      userVerification: "required",
    },
    timeout: TIMEOUT_MS,
  };
  const made = await navigator.credentials.create({ publicKey }).catch((failure) => {
    const isHeld = failure?.name === "InvalidStateError";
    throw new Refusal({
      detail: isHeld ? t("This device already has your passkey. Choose another.") : notMade(),
    });
  });
  const response = /** @type {AuthenticatorAttestationResponse} */ (
    /** @type {PublicKeyCredential} */ (made).response
  );
  return {
    challenge,
    clientData: base64(response.clientDataJSON),
    attestation: base64(response.attestationObject),
  };
}

/** @param {Ceremony} ceremony */
export async function signWithPasskey(ceremony) {
  const { relyingParty, challenge } = ceremony;
  requirePasskeys(ceremony);
  /** @type {PublicKeyCredentialRequestOptions} */
  const publicKey = {
    rpId: relyingParty,
    challenge: fromBase64(challenge),
    userVerification: "required",
    timeout: TIMEOUT_MS,
  };
  // For privacy, a browser does not tell a cancelled prompt from a missing passkey.
  const used = await navigator.credentials.get({ publicKey }).catch(() => {
    throw new Refusal({
      detail: t(
        "No passkey was used. If yours is lost, or this site’s address has changed, ask an admin for a new invitation.",
      ),
    });
  });
  const credential = /** @type {PublicKeyCredential} */ (used);
  const response = /** @type {AuthenticatorAssertionResponse} */ (credential.response);
  return {
    challenge,
    user: response.userHandle && base64(response.userHandle),
    credentialId: base64(credential.rawId),
    clientData: base64(response.clientDataJSON),
    authenticatorData: base64(response.authenticatorData),
    signature: base64(response.signature),
  };
}

/** @param {Ceremony} ceremony */
function requirePasskeys(ceremony) {
  if (!worksHere(ceremony)) {
    const detail = t("Passkeys work only at this address: {address}", {
      address: ceremony.console,
    });
    throw new Refusal({ detail });
  }
  if (!globalThis.PublicKeyCredential) {
    throw new Refusal({ detail: t("This browser cannot use passkeys. Use an up-to-date one.") });
  }
}

/** @param {ArrayBuffer} bytes */
const base64 = (bytes) => btoa(String.fromCharCode(...new Uint8Array(bytes)));
