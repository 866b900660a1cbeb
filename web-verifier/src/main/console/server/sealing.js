// Why a provider or a device does not seal.

import { t } from "../common/words.js";
import {
  forKeeper,
  forProvider,
  insecure,
  later,
  notAWebAddress,
  nothing,
  unreachable,
} from "./reasons.js";

const wrongPin = () => t("The PIN was not accepted.");

/** @param {string} trouble a whole sentence */
const mayLock = (trouble) =>
  `${trouble} ${t("Check the PIN first: another try could lock the seal.")}`;

const pinUnconfirmed = () => mayLock(t("The provider did not confirm the PIN."));

const wrongSignIn = () => t("The provider did not accept the name or the secret for signing in.");

const connectAgain = () => t("Connect the seal again, with the right details.");

const unknownSeal = () => t("The provider has no seal with this identifier.");

const badModule = () => forKeeper(t("The device’s driver cannot be loaded from this path."));

const deviceFails = () => t("The device does not work. Plug it in again.");

/** @param {string} label */
const sharedLabel = (label) => t("More than one has the label “{label}”.", { label });

/** @type {import("../common/types.js").Sentences} */
export const SEALING = {
  "cannot-seal": () => t("Nothing can be sealed now. Revoking and checking still work."),
  "key-not-adopted": nothing,
  "key-does-not-sign": () => t("This seal does not work. Put that right, then connect it again."),
  "signature-does-not-fit": () => forProvider(t("The seal does not match its certificate.")),

  // A provider.
  "provider-unreachable": unreachable,
  "provider-too-slow": unreachable,
  "provider-tls-refused": insecure,
  "provider-not-https": notAWebAddress,
  "provider-busy": later,
  "no-provider-service": () => t("No sealing service answers at this address."),
  "provider-needs-password": () => t("This provider needs a user name and a password."),
  "provider-refused-client": wrongSignIn,
  "provider-refused-password": wrongSignIn,
  "no-credentials": unknownSeal,
  "credential-unknown": (known) => `${unknownSeal()} ${t("It has these: {known}.", { known })}`,
  "credential-locked": () => forProvider(t("The seal is locked.")),
  "credential-needs-person": () =>
    forProvider(t("This seal needs a person to approve each use, so the server cannot use it.")),
  "credential-has-other-key": () => t("The provider has replaced the seal. Connect the new one."),
  "provider-secrets-missing": connectAgain,
  "secret-held-back": connectAgain,
  "pin-needed": () => t("The provider asks for a PIN."),
  "pin-refused": () => mayLock(wrongPin()),
  "pin-refused-or-locked": () =>
    mayLock(t("The provider refused the PIN, or has locked the seal.")),
  "pin-doubted": pinUnconfirmed,
  "pin-unconfirmed": pinUnconfirmed,

  // A device that is plugged into the server.
  "no-devices": () => t("No device can be plugged into this server. Use a provider’s seal."),
  "module-missing": badModule,
  "module-unsafe": badModule,
  "module-unusable": badModule,
  "device-absent": (label) => t("The device “{label}” is not plugged in.", { label }),
  "device-silent": deviceFails,
  "device-failed": deviceFails,
  "device-label-shared": sharedLabel,
  "device-key-label-shared": sharedLabel,
  "device-key-missing": (label) => t("The device has no seal with the label “{label}”.", { label }),
  "device-key-incomplete": () => forProvider(t("The device lacks the seal’s certificate.")),
  "device-pin-missing": () => forKeeper(t("The server was started without the device’s PIN.")),
  "device-pin-refused": () => forKeeper(wrongPin()),
  "device-last-try": () => forKeeper(t("One more wrong PIN would lock the device.")),
  "device-locked": () => forProvider(t("The seal is locked.")),
};
