// When a card's holder should turn to its issuer, and how to reach that issuer.

/** @import { Meaning } from "./meaning.js" */
/** @import { Row, Verdict } from "./types.js" */

import { countryName } from "./formats.js";
import { message, text } from "./language.js";

const NOTICE_DAYS = 90;

/**
 * Only a seal that has passed says who issued a card. Any other code gets no contact, since the
 * authority that it claims, like the one whose page this is, may have nothing to do with it.
 * @param {Verdict} verdict
 * @param {Meaning["answer"]} answer
 * @returns {{ renewal: string, contact: Row[] }} both empty if there is no cause to ask the issuer
 */
export function referralOf({ type, issuer, contact, claims }, answer) {
  const lastDay = `${claims?.expires}`;
  const renewal =
    answer === "valid" && (type === "disability" || type === "parking") && isNear(lastDay)
      ? message({ code: "ends-soon", arguments: [lastDay] })
      : "";
  const referred = issuer && (renewal || (answer === "invalid" && contact));
  return {
    renewal,
    contact: referred ? [issuerRow(issuer), ...(contact ? contactRows(contact) : [])] : [],
  };
}

/**
 * @param {NonNullable<Verdict["issuer"]>} issuer
 * @returns {Row}
 */
export function issuerRow({ name, country }) {
  const place = countryName(country);
  return { label: text("field.issuer"), value: place ? `${name}, ${place}` : name };
}

/**
 * Counts days in the device's calendar, as the verdict does.
 * @param {string} day
 */
function isNear(day) {
  const now = new Date();
  return (
    Date.parse(day) <= Date.UTC(now.getFullYear(), now.getMonth(), now.getDate() + NOTICE_DAYS)
  );
}

/**
 * Each link can only do what its words say: write to one address, or dial one number.
 * @param {NonNullable<Verdict["contact"]>} contact
 * @returns {Row[]}
 */
function contactRows({ email, telephone }) {
  // In +49 (0)30, the 0 is dialled only in place of the country's code.
  const number = telephone.replace(/^(\+[\d ]+)\(0\)/, "$1").replace(/[\s().-]/g, "");
  return [
    {
      label: text("field.telephone"),
      value: telephone,
      link: /^\+?\d{3,15}$/.test(number) ? `tel:${number}` : "",
    },
    {
      label: text("field.email"),
      value: email,
      link: `mailto:${encodeURIComponent(email).replace("%40", "@")}`,
    },
  ].filter(({ value }) => value);
}
