// Why a seal's certificate is refused or is not qualified, be it ours or another authority's.

import { countryName } from "../../js/formats.js";
import { dayOf } from "../common/formats.js";
import { t } from "../common/words.js";
import { forProvider, full, gone, nothing, unusable } from "./reasons.js";

const notForSeals = () => forProvider(t("This is not a certificate for sealing cards."));

const issuerMissing = () =>
  t("The issuer’s certificate is missing. Use a file with the whole chain, such as a .p7b file.");

const revoked = () => forProvider(t("The certificate is revoked or suspended."));

/** @param {string} name */
const revokedOne = (name) => t("The certificate “{name}” is revoked or suspended.", { name });

/** @param {string} name */
const unchecked = (name) =>
  t("It cannot be checked whether the certificate “{name}” is revoked.", { name });

/** @type {(found: string, wanted: string) => string} */
const otherName = (found, wanted) =>
  t("The name in the certificate is “{found}”, not “{wanted}”.", { found, wanted });

const onlyTheIssuer = () => t("Use a file with only the certificate of the provider’s CA.");

const otherList = () => t("This is not the whole revocation list for this certificate.");

const notInDevice = () => t("The seal is not held in a qualified device.");

const notQualified = () => t("The certificate is not a qualified certificate for seals.");

const notListed = () => t("No trusted list names its provider as qualified.");

/**
 * The EU's lists spell Greece as EL, and the list of lists is the Union's.
 * @param {string} territory
 */
export const territoryName = (territory) => countryName(territory === "EL" ? "GR" : territory);

/** @param {string} territory */
export const listUnusable = (territory) =>
  t("A trusted list cannot be used: {country}.", { country: territoryName(territory) });

/** @type {import("../common/types.js").Sentences} */
export const SEAL_CERTIFICATES = {
  // The file.
  "chain-refused": nothing,
  "certificate-refused": nothing,
  "not-a-certificate": () =>
    t("This file is not a certificate. Ask the provider for a .cer, .pem or .p7b file."),
  "file-has-private-key": () =>
    t("This file holds a private key, which must stay secret. Use the certificate alone."),
  "certificate-damaged": unusable,
  "too-many-certificates": () => t("This file holds too many certificates."),
  "not-one-chain": () => t("This file holds too many certificates."),
  "issuer-missing": issuerMissing,
  "issuer-not-given": issuerMissing,
  "crl-needs-issuer": issuerMissing,
  "chain-of-other-certificate": issuerMissing,
  "chain-unsound": () => forProvider(t("The certificate’s chain of issuers is not valid.")),

  // What it is for, and whose it is.
  "certificate-of-other-key": () =>
    t("This certificate is for another seal. Use the one that answers this seal’s request."),
  "certificate-is-ca": notForSeals,
  "certificate-may-not-sign": notForSeals,
  "certificate-not-for-cards": notForSeals,
  "signer-may-not-sign": notForSeals,
  "key-not-for-cards": notForSeals,
  "other-name": otherName,
  "other-name-same-number": otherName,
  "other-country": (found, wanted) =>
    t("The certificate is for another country: {found}, not {wanted}.", {
      found: countryName(found.toUpperCase()),
      wanted: countryName(wanted),
    }),
  "other-number": (found, wanted) =>
    t("The registration number in the certificate is “{found}”, not “{wanted}”.", {
      found,
      wanted,
    }),
  "number-missing": (wanted) =>
    forProvider(t("The certificate lacks the registration number “{wanted}”.", { wanted })),

  // Whether it still stands.
  "certificate-expired": (end) =>
    forProvider(t("The certificate expired on {date}.", { date: dayOf(end) })),
  "certificate-revoked": revoked,
  "chain-revoked": revoked,
  "credential-certificate-invalid": () =>
    forProvider(t("The provider says that the certificate is no longer valid.")),
  "certificate-suspended": revokedOne,
  "certificate-ended": revokedOne,
  "certificate-compromised": (name) => `${revokedOne(name)} ${t("Its cards are no longer valid.")}`,
  "crl-only-in-ldap": unchecked,
  "revocation-unchecked": unchecked,
  "revocation-unknown": unchecked,
  "revocation-check-failed": unchecked,
  "crl-refused": nothing,
  "not-a-crl": () => t("This file is not a revocation list (.crl)."),
  "crl-of-other-issuer": otherList,
  "crl-of-other-certificates": otherList,
  "crl-of-some-certificates": otherList,
  "crl-partial": otherList,

  // Whether it is qualified.
  "not-qualified": () => t("The seal is not qualified."),
  "listed-as-qualified": () => t("The seal is qualified."),
  "key-not-in-device": notInDevice,
  "not-claimed-in-device": notInDevice,
  "listed-without-device": notInDevice,
  "not-claimed-qualified": notQualified,
  "not-claimed-for-seals": notQualified,
  "listed-not-for-seals": notQualified,
  "listed-as-unqualified": notQualified,
  "not-qualified-when-issued": notQualified,
  "revocation-in-doubt": () => t("The certificate is revoked, or this cannot be checked."),
  "provider-not-qualified": nothing,
  "ca-not-listed": notListed,
  "qualified-status-withdrawn": notListed,
  "ca-list-ran-out": () => t("The trusted list that names its provider is out of date."),
  "lists-not-read": () => t("The trusted lists have not been read for it yet."),
  "needed-list-unusable": listUnusable,

  // The trusted lists, and the providers that an admin adds.
  "list-refused": nothing,
  "not-a-trusted-list": () => t("This file is not a trusted list (.xml)."),
  "list-of-other-territory": unusable,
  "list-copy-refused": nothing,
  "list-download-failed": () => t("The list could not be downloaded."),
  "no-list-copy": () => t("The server has no copy of the list."),
  "too-many-lists": full,
  "not-a-ca": onlyTheIssuer,
  "ca-with-chain": onlyTheIssuer,
  "too-many-providers": full,
  "unknown-provider": gone,
};
