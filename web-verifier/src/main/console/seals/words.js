// Seals and certificates as a clerk reads them.

import { link, showTable } from "../common/controls.js";
import { dayOf, lastDayAccepted, listed } from "../common/formats.js";
import { mayOpen } from "../common/navigation.js";
import { t } from "../common/words.js";
import { typeName } from "../server/labels.js";

/** @import { Certificate, Seal } from "./types.js" */

/** The types whose seals the console makes. It manages those of any type. */
export const CARD_TYPES = ["disability", "parking"];

const DEMO = "Demo Seal (not qualified)"; // not a phrase

const STATES = {
  created: t("Waiting for its certificate"),
  certified: t("Ready, not in use yet"),
  active: t("In use"),
  retired: t("Retired; its cards stay valid"),
  withdrawn: t("Withdrawn; its cards are not valid"),
};

/**
 * One part of a certificate's subject or issuer, such as O.
 * @param {string} name in the form of RFC 4514
 * @param {string} part
 */
function partOf(name, part) {
  const found = new RegExp(`(?:^|(?<!\\\\)[,+])${part}=((?:\\\\.|[^,+\\\\])*)`).exec(name);
  return found?.[1]?.replace(/\\(.)/g, "$1");
}

/** @param {string} name a certificate's subject or issuer */
export const organisation = (name) => partOf(name, "O") ?? partOf(name, "CN") ?? name;

/** @param {Certificate} certificate a CA's, of which one provider may have several */
export const caName = ({ subject }) => partOf(subject, "CN") ?? organisation(subject);

/** @typedef {{ certificate?: Pick<Certificate, "subject" | "issuer" | "notBefore"> }} Certified ours, or another authority's */

/** @param {Certified} seal */
export const isDemo = ({ certificate }) => partOf(certificate?.subject ?? "", "CN") === DEMO;

/** @param {Seal} seal */
export const isForCards = ({ types }) => types.some((type) => CARD_TYPES.includes(type));

/** @param {string} hex */
export const inGroups = (hex) => hex.toUpperCase().replace(/.{4}(?=.)/g, "$& ");

/** @param {Certified} seal */
export function sealName(seal) {
  if (!seal.certificate) {
    return t("Seal with no certificate");
  }
  const { issuer, notBefore } = seal.certificate;
  return isDemo(seal)
    ? t("Demo seal of {date}", { date: dayOf(notBefore) })
    : t("Seal of {date} ({issuer})", { date: dayOf(notBefore), issuer: organisation(issuer) });
}

/**
 * What tells one seal from another, by label.
 * @param {Seal} seal
 * @returns {Record<string, string>}
 */
export function summary(seal) {
  const { state, types, sealing, certificate, acceptUntil } = seal;
  return {
    [t("State")]: STATES[state],
    [t("For")]: listed((sealing.length ? sealing : types).map(typeName)),
    [t("Qualified seal")]: certificate ? (certificate.qualified ? t("Yes") : t("No")) : "",
    [t("Certificate ends")]: certificate ? dayOf(certificate.notAfter) : "",
    [t("Its cards are accepted until")]:
      acceptUntil && state !== "withdrawn" ? lastDayAccepted(acceptUntil) : "",
  };
}

/**
 * Fills a table with seals, but for those that were given up before they could seal.
 * @param {string} id
 * @param {Seal[]} all
 */
export function showSeals(id, all) {
  const seals = all.filter(({ state, certificate }) => certificate || state !== "withdrawn");
  showTable(
    id,
    [t("Seal"), ...Object.keys(seals[0] ? summary(seals[0]) : {})],
    seals.map((seal) => [
      mayOpen("#seal") ? link(sealName(seal), `#seal/${seal.id}`) : sealName(seal),
      ...Object.values(summary(seal)),
    ]),
  );
}
