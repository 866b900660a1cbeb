// Adopting a seal that a provider or a token holds, and giving its secrets again.

import { byId, show } from "../../js/dom.js";
import { call } from "../common/api.js";
import { chosen } from "../common/controls.js";
import { leaveFor } from "../common/navigation.js";
import { notify, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { CertificateFields, complete, offerCardTypes } from "./forms.js";
import { readSeal } from "./life.js";

/** @import { Visit } from "../common/types.js" */
/** @import { Seal, TaskLine } from "./types.js" */

const FORM = "adoption-form";

const HEADINGS = {
  csc: t("Add a seal that a provider keeps"),
  pkcs11: t("Add a seal on your own device"),
};

/** @param {string} id */
const input = (id) => byId(id, HTMLInputElement);

/** @returns {TaskLine[]} */
export function adoptionTasks() {
  const form = byId(FORM, HTMLFormElement);
  const types = offerCardTypes("adoption-types");
  const certificates = new CertificateFields(
    "adoption-certificates",
    t("Only if they came apart from the seal."),
  );
  /** @type {keyof typeof HEADINGS} */
  let kind = "csc";
  /** @type {Seal | undefined} the one that is being connected again */
  let known;

  byId("csc-way").addEventListener("change", showWay);
  // Secrets stay in the page only for as long as their screen shows.
  new MutationObserver(() => {
    if (byId("screen-adoption").hidden) {
      for (const id of ["csc-secret", "csc-password", "csc-pin"]) {
        input(id).value = "";
      }
    }
  }).observe(byId("screen-adoption"), { attributeFilter: ["hidden"] });

  // The server knows a seal by its public key, so a repeat makes no other.
  on(form, async () => {
    const where = { [kind]: kind === "csc" ? provider() : token(), types: known?.types ?? types() };
    /** @type {Seal} */
    const seal = await certificates.send((fields) =>
      call("POST", "keys/adopt", { ...where, ...fields }),
    );
    await leaveFor(`#seal/${seal.id}`);
    notify(t("The seal works. It can take a few minutes to find out whether it is qualified."));
  });

  /** @type {(wanted: typeof kind, visit: Visit) => Promise<string>} */
  const prepare = async (wanted, { id, anew }) => {
    const seal = id ? await readSeal(id) : undefined;
    if (anew || wanted !== kind || seal?.id !== known?.id) {
      form.reset();
      fillIn(seal?.store);
    }
    [kind, known] = [wanted, seal];
    show("adoption-heading", seal ? t("Connect it again") : HEADINGS[kind]);
    byId("adoption-csc").hidden = kind !== "csc";
    byId("adoption-pkcs11").hidden = kind !== "pkcs11";
    byId("adoption-types").hidden = seal !== undefined;
    showWay();
    return "adoption";
  };

  return [
    ["seal-provider", "admin", (visit) => prepare("csc", visit)],
    ["seal-token", "admin", (visit) => prepare("pkcs11", visit)],
  ];
}

function showWay() {
  byId("csc-client").hidden = chosen("csc-way") !== "client";
  byId("csc-user").hidden = chosen("csc-way") !== "user";
}

/** @param {Seal["store"]} store */
function fillIn(store) {
  if (store?.kind === "csc") {
    input("csc-url").value = store.address;
    input("csc-credential").value = store.name;
    input("csc-rate").value = String(store.callsPerMinute ?? "");
  } else if (store) {
    input("pkcs11-module").value = store.address;
    input("pkcs11-token").value = store.token ?? "";
    input("pkcs11-key").value = store.name;
  }
}

function provider() {
  const [who, secret, secretId] =
    chosen("csc-way") === "client"
      ? ["clientId", "clientSecret", "csc-secret"]
      : ["user", "password", "csc-password"];
  const typed = complete(FORM, ["csc.url", "csc.credential", `csc.${who}`, `csc.${secret}`]);
  const rate = typed["csc.callsPerMinute"];
  return {
    url: typed["csc.url"],
    credential: typed["csc.credential"],
    [who]: typed[`csc.${who}`],
    // A secret may start or end with a space.
    [secret]: input(secretId).value,
    pin: input("csc-pin").value || undefined,
    callsPerMinute: Number(rate) || rate,
    // By this the server tells a repeat from a new try, and does not send a refused PIN twice.
    requestId: crypto.getRandomValues(new Uint32Array(4)).join("-"),
  };
}

function token() {
  const typed = complete(FORM, ["pkcs11.module", "pkcs11.tokenLabel", "pkcs11.keyLabel"]);
  return {
    module: typed["pkcs11.module"],
    tokenLabel: typed["pkcs11.tokenLabel"],
    keyLabel: typed["pkcs11.keyLabel"],
    retryPin: "pkcs11.retryPin" in typed,
  };
}
