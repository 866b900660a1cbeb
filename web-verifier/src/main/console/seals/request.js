// Making a seal, and giving it the certificate that answers its request.

import { byId } from "../../js/dom.js";
import { call, Refusal } from "../common/api.js";
import { leaveFor } from "../common/navigation.js";
import { notify, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { CertificateFields, offerCardTypes } from "./forms.js";
import { stepTask } from "./life.js";

/** @import { Seal, TaskLine } from "./types.js" */

/** @returns {TaskLine[]} */
export function requestTasks() {
  const types = offerCardTypes("seal-new-types");
  const fields = new CertificateFields(
    "seal-certificate-fields",
    t("Choose your certificate and the provider’s own certificates together."),
  );
  let id = "";

  // The server gives the seal that is still waiting for its certificate, so a repeat makes no other.
  on("seal-new-form", async () => {
    const seal = /** @type {Seal} */ (await call("POST", "keys", { types: types() }));
    await leaveFor(`#seal/${seal.id}`);
  });

  on("seal-certificate-form", async () => {
    await fields.send((request) => {
      if (request.chain === undefined) {
        throw new Refusal({ field: "chain", detail: t("Choose a file.") });
      }
      return call("PUT", `keys/${id}/certificate`, request);
    });
    await leaveFor(`#seal/${id}`);
    notify(t("This is done."));
  });

  return [
    ["seal-new", "admin", () => {}],
    stepTask("seal-certificate", (seal, anew) => {
      if (anew || seal.id !== id) {
        byId("seal-certificate-form", HTMLFormElement).reset();
      }
      id = seal.id;
    }),
  ];
}
