// What the forms about seals have in common.

import { byId } from "../../js/dom.js";
import { Refusal, refuseIfAny, toBase64 } from "../common/api.js";
import { checkbox, labelled } from "../common/controls.js";
import { filledIn } from "../common/problems.js";
import { t } from "../common/words.js";
import { tickedTypes } from "../federation/forms.js";
import { typeName } from "../server/labels.js";
import { CARD_TYPES } from "./words.js";

/** @import { Fault } from "../common/types.js" */

/** Ten certificates of the largest size that the server takes, as UTF-16 text. */
const MOST_BYTES = 256 << 10;

/** The cause of a refusal that an admin may overrule. */
const ONLY_NAME_DIFFERS = "other-name-same-number";

/**
 * What is filled in on a form, which must include these fields.
 * @param {string} id
 * @param {string[]} names
 */
export function complete(id, names) {
  const typed = filledIn(id);
  refuseIfAny(
    names.filter((name) => !typed[name]).map((field) => ({ field, detail: t("Fill this in.") })),
  );
  return typed;
}

/**
 * Fills a fieldset with the two cards, both ticked.
 * @param {string} id
 * @returns {() => string[]} those that are ticked at the time
 */
export function offerCardTypes(id) {
  for (const type of CARD_TYPES) {
    const field = checkbox(typeName(type), { name: "types", value: type });
    field.querySelector("input")?.setAttribute("checked", "");
    byId(id).append(...field.children);
  }
  return () => tickedTypes(id);
}

/** A form's choice of certificate files, and its tick box for a certificate under another name. */
export class CertificateFields {
  #files = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  #confirming = checkbox(t("I confirm that both names are our authority’s"), {
    name: "confirmName",
  });

  /**
   * @param {string} id where they go
   * @param {string} hint
   */
  constructor(id, hint) {
    const about = { id: `${id}-files`, name: "chain", label: t("Certificate files"), hint };
    byId(id).append(labelled(this.#files, about), this.#confirming);
    const forget = () => {
      this.#confirming.hidden = true;
      this.#box.checked = false;
    };
    forget();
    // The word is given for one certificate, and not for whichever is chosen next.
    this.#files.addEventListener("change", forget);
    this.#files.form?.addEventListener("reset", forget);
  }

  get #box() {
    return /** @type {HTMLInputElement} */ (this.#confirming.querySelector("input"));
  }

  /**
   * Makes a request with these fields, and offers the tick box if it would help.
   * @template T
   * @param {(fields: { chain?: string, confirmName: boolean }) => Promise<T>} request
   */
  async send(request) {
    const chain = await asOneFile([...(this.#files.files ?? [])]);
    try {
      return await request({ chain, confirmName: this.#box.checked });
    } catch (failure) {
      if (failure instanceof Refusal && hasCause(failure.problem, ONLY_NAME_DIFFERS)) {
        this.#confirming.hidden = false;
      }
      throw failure;
    }
  }
}

/** @type {(fault: Fault | undefined, code: string) => boolean} */
const hasCause = (fault, code) =>
  fault !== undefined && (fault.code === code || hasCause(fault.cause, code));

/**
 * Files of certificates as one, in base64. The server reads them, and says what is wrong.
 * @param {File[]} files
 */
async function asOneFile(files) {
  if (files.reduce((sum, { size }) => sum + size, 0) > MOST_BYTES) {
    throw new Refusal({ field: "chain", detail: t("This file is too large to be the right one.") });
  }
  const contents = await Promise.all(files.map(toBase64));
  return contents.length > 1 ? btoa(contents.map(asPem).join("\n")) : contents[0];
}

/** @param {string} content a file of PEM, of DER, or of bare base64, itself in base64 */
function asPem(content) {
  const bytes = atob(content);
  // PEM is ASCII, so this undoes UTF-16 and byte-order marks.
  const text = bytes.replace(/[^\t-~]/g, "");
  // DER starts with a sequence that has a long length, as no text does.
  const isDer = /^0[\x80-\x84]/.test(bytes);
  if (!isDer && text.includes("-----BEGIN ")) {
    return text;
  }
  const isBase64 = !isDer && /^\s*M[\w+/=\s]+$/.test(text);
  return `-----BEGIN CERTIFICATE-----\n${isBase64 ? text : content}\n-----END CERTIFICATE-----`;
}
