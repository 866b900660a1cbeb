// What the server says of the notification, of other authorities and of sources.

import { t } from "../common/words.js";
import { forKeeper, full, gone, notAWebAddress, nothing, unusable } from "./reasons.js";
import { unexpected } from "./requests.js";

const badNotification = () =>
  t("This notification is not complete. Ask the authority for another.");

const askAgain = () => t("Ask the authority for its latest notification, and import that.");

const ourOwn = () => t("This is your own authority.");

/** @param {string} name */
const leftOut = (name) => t("This authority is left out: {name}.", { name });

export const someLeftOut = () => t("Some seals are left out.");

/** @param {string} n */
export const more = (n) => t("More problems of this kind: {n, number}.", { n: Number(n) });

/** @type {import("../common/types.js").Sentences} */
export const FEDERATION = {
  // Our contact and our notification.
  "bad-email": () => t("This is not an e-mail address."),
  "bad-telephone": () => t("This is not a telephone number."),
  "bad-url": nothing,
  "contact-missing": () => t("First give your authority’s e-mail address and telephone number."),
  "no-certified-key": () => t("First import a certificate for a seal."),
  "loopback-address": () =>
    forKeeper(t("This server has no public address, so others cannot fetch your revocations.")),
  "demo-certificate": () =>
    t(
      "A demo seal is still listed, so others would accept its cards. Withdraw it once another seal is in use.",
    ),

  // Importing another authority.
  "notification-too-new": () => forKeeper(t("This file needs a later version of Cardseal.")),
  "bad-certificate-count": badNotification,
  "country-not-given": badNotification,
  "status-url-not-https": notAWebAddress,
  "no-certificate-for-types": () => t("This authority has no seal for these types of card."),
  "fingerprints-differ": () =>
    t("The fingerprints do not match. Do not accept these cards: ask the authority."),
  "own-key": ourOwn,
  "other-authoritys-key": () => t("One of these seals belongs to another imported authority."),
  "too-many-authorities": full,
  "unknown-authority": gone,
  "types-need-own-import": unexpected,
  "crl-url-without-crl": unexpected,
  "no-crl-feed": unexpected,

  // Fetching its revocations.
  "aggregated-list-failed": nothing,
  "list-signer-unknown": askAgain,
  "list-of-other-address": askAgain,

  // Following a source.
  "source-refused": () => t("This source cannot be followed."),
  "bad-source-url": notAWebAddress,
  "bad-anchor": nothing,
  "not-an-anchor": () => t("This is not an anchor file. Ask the source for its anchor.pem."),
  "wrong-anchor": () =>
    t("The anchor file is not this source’s. Ask the source for its anchor.pem."),
  "not-a-source": unusable,
  "own-source": ourOwn,
  "source-elsewhere": (url) =>
    t("This authority is already followed at {url}. If it has moved, remove it first.", { url }),
  "source-renumbered": () => t("Another authority now publishes at this address."),
  "too-many-sources": full,
  "unknown-source": gone,
  "bad-country-list": unexpected,
  "named-publisher": (name) => name,
  "unnamed-publisher": () => t("Not known"),

  // What is not taken from a source.
  "authority-left-out": leftOut,
  "name-taken": (name) =>
    `${leftOut(name)} ${t("Your authority or an imported one has the same name.")} ${t("If it is a different authority, import it.")}`,
  "seal-of-another": (name) =>
    t("A seal is left out, as another authority has it too: {name}.", { name }),
  "seal-left-out": someLeftOut,
  "scope-not-its-own": someLeftOut,
  "more-refused": more,
};
