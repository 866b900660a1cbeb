// The roles in words, and the tick boxes by which they are given.

import { byId, element } from "../../js/dom.js";
import { listed } from "../common/formats.js";
import { t } from "../common/words.js";

/** @type {Record<string, string>} */
const ROLES = {
  issuer: t("Issuing cards"),
  revoker: t("Revoking cards"),
  auditor: t("Auditing"),
  admin: t("Administration"),
};

/** @param {string[]} roles */
export const rolesInWords = (roles) => listed(roles.flatMap((role) => ROLES[role] ?? []));

/**
 * @param {string} id a fieldset's
 * @param {string[]} [held] those that are ticked
 */
export function offerRoles(id, held = []) {
  const hint = element(
    "p",
    t("Auditing shows the audit trail, but no holders’ names. Administration allows everything."),
  );
  const choices = Object.entries(ROLES).map(([value, label]) => {
    const box = { type: "checkbox", name: "roles", value, checked: held.includes(value) };
    const choice = element("label", Object.assign(element("input"), box), label);
    return Object.assign(choice, { className: "choice" });
  });
  Object.assign(hint, { id: `${id}-hint`, className: "small" });
  byId(id).setAttribute("aria-describedby", hint.id);
  byId(id).replaceChildren(element("legend", t("Roles")), hint, ...choices);
}

/** @param {string} id a fieldset's */
export const tickedRoles = (id) =>
  [...byId(id).querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
