// The reasons and remedies that sentences of several subjects share.

import { t } from "../common/words.js";

/** For a code whose cause says it all, or that is of no use to a clerk. */
export const nothing = () => "";

export const gone = () => t("This is no longer there. Reload the page.");

/** @param {string} most */
export const full = (most) =>
  t("There is no room for more. The limit is {n, number}.", { n: Number(most) });

export const later = () => t("Try again in a few minutes.");

export const unusable = () => t("The data is damaged, or is not of the kind that is needed.");

/** @param {string} trouble a whole sentence */
export const forKeeper = (trouble) => `${trouble} ${t("Tell whoever looks after the server.")}`;

/** @param {string} trouble a whole sentence */
export const forProvider = (trouble) => `${trouble} ${t("Ask the certificate’s provider.")}`;

export const storageFails = () => forKeeper(t("The server’s storage is not working."));

export const notAWebAddress = () =>
  t("Give a web address that starts with https://, such as https://example.org/.");

export const unreachable = () => t("The other server does not answer.");

export const insecure = () => t("No secure connection to the other server can be made.");

const tooLarge = () => t("The list is too large.");

const allLeftOut = () => `${tooLarge()} ${t("Everything from this source is left out.")}`;

const badAnswer = () => t("The other server gives an answer that cannot be used.");

const outdated = () => t("The list is out of date.");

const misdated = () => t("The list is dated in the future. A server’s clock is wrong.");

const badlySigned = () => t("The list’s signature is not valid.");

/** @type {import("../common/types.js").Sentences} */
export const REASONS = {
  "technical-detail": nothing,
  "earlier-reason": () => t("The reason is not known."),
  "unusable-data": unusable,

  // Why the server could not do its work.
  unavailable: nothing,
  "storage-failed": () => t("The server failed. If it happens again, tell whoever looks after it."),
  "stored-file-damaged": () => forKeeper(t("A stored file is missing or damaged.")),
  "key-not-allowed-yet": later,
  "records-being-restored": later,
  "card-not-indexed-yet": () =>
    `${t("The card is revoked already, but this further reason is not noted yet.")} ${later()}`,

  // Why a download failed.
  "not-a-web-address": notAWebAddress,
  "address-not-https": notAWebAddress,
  "host-unknown": () => t("No server has this address. Check its spelling."),
  "host-not-public": () => t("This address is not on the public internet."),
  "host-unreachable": unreachable,
  "download-too-slow": unreachable,
  "host-tls-refused": insecure,
  "host-refused": (status) =>
    ["404", "410"].includes(status) ? t("The other server has no list there.") : badAnswer(),
  "bad-redirect": badAnswer,
  "too-many-redirects": badAnswer,
  "provider-refused": badAnswer,
  "provider-reply-unusable": badAnswer,
  "too-many-downloads": later,
  "no-time-for-list": later,
  "temporary-folder-full": storageFails,

  // Why a list of any kind is not believed.
  "download-too-large": tooLarge,
  "lists-too-long": () => `${tooLarge()} ${t("Remove the authority and import it again.")}`,
  "source-list-too-large": tooLarge,
  "source-too-complex": allLeftOut,
  "sources-too-large": allLeftOut,
  "no-room-for-source": () => `${tooLarge()} ${t("Follow the source for fewer countries.")}`,
  "list-older": outdated,
  "list-out-of-date": outdated,
  "source-list-older": outdated,
  "trusted-list-closed": outdated,
  "trusted-list-ran-out": outdated,
  "list-in-future": misdated,
  "source-list-in-future": misdated,
  "list-badly-signed": badlySigned,
  "trusted-list-badly-signed": badlySigned,
  "list-of-lists-badly-signed": badlySigned,
};
