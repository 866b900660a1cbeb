// How the public and other authorities reach this one.

import { byId } from "../../js/dom.js";
import { call, exchange } from "../common/api.js";
import { showFacts } from "../common/controls.js";
import { filledIn } from "../common/problems.js";
import { may } from "../common/roles.js";
import { notify, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { contactFacts } from "./facts.js";

/** @import { Visit } from "../common/types.js" */
/** @import { Contact } from "./types.js" */

const PATH = "notification/contact";

/** @type {(keyof Contact)[]} */
const FIELDS = ["email", "telephone", "termsUrl", "informationUrl"];

/**
 * The stored contact, if one is set. It needs the auditor's role.
 * @returns {Promise<Contact | undefined>}
 */
export async function ownContact() {
  const { status, json } = await exchange("GET", PATH);
  return status === 200 ? json : undefined;
}

export function contactTask() {
  /** @type {Partial<Contact>} */
  let stored = {};

  /** The fields that differ from what was stored, so that a colleague's other changes stay. */
  function edits() {
    const typed = filledIn("own-contact-form");
    const changed = FIELDS.filter((name) => typed[name] !== stored[name]);
    return Object.fromEntries(changed.map((name) => [name, typed[name]]));
  }

  /**
   * @param {Contact | undefined} contact
   * @param {Partial<Contact>} [kept] edits that stay in the form
   */
  function fill(contact, kept = {}) {
    stored = contact ?? {};
    const values = { ...stored, ...kept };
    for (const name of FIELDS) {
      byId(`own-contact-${name}`, HTMLInputElement).value = values[name] ?? "";
    }
    byId("own-contact-none").hidden = contact !== undefined;
    showFacts("own-contact-facts", may("admin") ? {} : contactFacts(stored));
  }

  on("own-contact-form", async () => {
    fill(await call("PUT", PATH, { ...(await ownContact()), ...edits() }));
    notify(t("The details are saved."));
  });

  return async (/** @type {Visit} */ { anew }) => {
    const kept = anew ? {} : edits();
    fill(await ownContact(), kept);
  };
}
