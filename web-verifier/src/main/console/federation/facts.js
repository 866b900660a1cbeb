// What these screens say of an authority, its seals and its revocations.

import { byId, element, visible } from "../../js/dom.js";
import { countryName } from "../../js/formats.js";
import { showFacts } from "../common/controls.js";
import { dayOf, lastDayAccepted, listed, moment } from "../common/formats.js";
import { t } from "../common/words.js";
import { inGroups, sealName } from "../seals/words.js";
import { typeName } from "../server/labels.js";
import { said, saidAll } from "../server/said.js";

/** @import { Contact, Freshness, Named, Seal } from "./types.js" */

/**
 * A CA that vouches for a type's signers is, to a clerk, that type.
 * @param {string[]} types
 */
export const typeNames = (types) =>
  listed([...new Set(types.map((type) => typeName(type.replace(/-ca$/, ""))))]);

/**
 * Warnings for an import that replaces one with other types.
 * @param {string[]} before
 * @param {string[]} after
 */
export function typeChanges(before, after) {
  const lost = before.filter((type) => !after.includes(type));
  const gained = after.filter((type) => !before.includes(type));
  return [
    lost.length ? t("These will no longer be accepted: {types}.", { types: typeNames(lost) }) : [],
    gained.length
      ? t("These will now be accepted too: {types}.", { types: typeNames(gained) })
      : [],
  ].flat();
}

/** @param {Named} authority */
export const nameFacts = ({ name, country, registrationNumber }) => ({
  [t("Authority")]: name,
  [t("Country")]: countryName(country),
  [t("Registration number")]: registrationNumber,
});

/** @param {Partial<Contact>} contact */
export const contactFacts = ({ email, telephone, termsUrl, informationUrl }) => ({
  [t("E-mail address")]: email,
  [t("Telephone")]: telephone,
  [t("Web page with the terms")]: termsUrl,
  [t("Web page with more information")]: informationUrl,
});

/** @param {Freshness | undefined} pulled none if its cards are accepted without revocations */
export function freshness(pulled) {
  if (!pulled) {
    return t("Not checked");
  }
  return pulled.fresh ? t("Up to date") : t("Out of date");
}

/** @param {Freshness | undefined} pulled */
export const freshnessFacts = (pulled) => ({
  [t("Revocations")]: freshness(pulled),
  [t("Last published")]: pulled?.asOf && moment(pulled.asOf),
  [t("Good until")]: pulled?.freshUntil && moment(pulled.freshUntil),
});

/** @param {Freshness | undefined} pulled */
export function freshnessWarnings(pulled) {
  const stale = t("Its cards show as “Cannot tell” until its revocations are up to date.");
  return [
    ...(pulled?.fresh === false ? [stale] : []),
    ...(pulled?.codedFailure
      ? [`${t("The last fetch failed.")} ${said(pulled.codedFailure)}`]
      : []),
  ];
}

/**
 * In groups, to be read out over the telephone.
 * @param {string} sha256
 */
export function fingerprint(sha256) {
  const groups = element("code", inGroups(sha256));
  groups.translate = false;
  const made = element("p", element("b", t("Fingerprint")), " ", groups);
  return Object.assign(made, { className: "to-compare" });
}

/**
 * @param {string} id the element to fill
 * @param {Seal[]} seals
 */
export function showSeals(id, seals) {
  byId(id).replaceChildren();
  for (const [index, seal] of seals.entries()) {
    const facts = Object.assign(element("dl"), { id: `${id}-${index}`, className: "facts" });
    byId(id).append(
      element("h2", visible(sealName({ certificate: seal }))),
      facts,
      fingerprint(seal.sha256),
      ...saidAll(seal.codedNotes).map((note) =>
        Object.assign(element("p", note), { className: "small" }),
      ),
    );
    showFacts(facts.id, {
      [t("Certificate ends")]: dayOf(seal.notAfter),
      [t("Its cards are accepted until")]: lastDayAccepted(seal.acceptUntil),
      [t("Types of card")]: typeNames(seal.types),
      [t("Qualified seal")]: seal.qualified ? t("Yes") : t("No"),
    });
  }
}
