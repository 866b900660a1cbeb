// The authority's name, country and number. Once something rests on them, only the name can change.

import { byId, show } from "../../js/dom.js";
import { countryName } from "../../js/formats.js";
import { call, Refusal } from "../common/api.js";
import { offerInList, showFacts } from "../common/controls.js";
import { countryChoices } from "../common/countries.js";
import { go } from "../common/navigation.js";
import { notify, on } from "../common/screen.js";
import { loadTypes } from "../common/type-list.js";
import { t } from "../common/words.js";
import { complete } from "../seals/forms.js";
import { said } from "../server/said.js";
import { identify } from "../sign-in/sign-in.js";

/** @import { Setup, TaskLine } from "../seals/types.js" */

/** What a change would be refused with. */
const REFUSALS = { cards: "identity-on-cards", certificate: "identity-in-certificate" };

/** @returns {TaskLine[2]} */
export function authorityTask() {
  const form = byId("authority-form", HTMLFormElement);
  /** @type {Setup | undefined} */
  let setup;

  async function read() {
    setup = /** @type {Setup} */ (await call("GET", "setup"));
    showWhatCanChange(setup);
    return setup;
  }

  async function storeAll() {
    try {
      const details = complete(form.id, ["name", "country", "registrationNumber"]);
      await call("PUT", "setup/authority", details);
    } catch (failure) {
      if (failure instanceof Refusal && failure.problem.status === 409) {
        await read();
      }
      throw failure;
    }
    await Promise.all([identify(), loadTypes()]);
    await go("#guide");
  }

  on(form, async () => {
    if (setup?.fixedBy) {
      await call("PUT", "name", { name: complete(form.id, ["name"]).name });
      await identify();
    } else {
      await storeAll();
    }
    notify(t("The details are saved."));
  });

  return async ({ anew }) => {
    const isFirst = setup === undefined;
    const now = await read();
    if (anew || isFirst) {
      fillIn(now);
    }
  };
}

/** @param {Setup} setup */
function showWhatCanChange({ authority, specimen, fixedBy }) {
  byId("authority-open").hidden = byId("authority-rest").hidden = fixedBy !== undefined;
  byId("authority-fixed").hidden = !fixedBy;
  byId("authority-resend").hidden = specimen;
  byId("authority-specimen").hidden = !specimen || fixedBy !== "cards";
  show("authority-why", fixedBy ? said({ code: REFUSALS[fixedBy], detail: "" }) : "");
  showFacts("authority-facts", {
    [t("Country")]: countryName(authority.country),
    [t("Registration number")]: authority.registrationNumber,
  });
}

/** @param {Setup} setup */
function fillIn({ authority, specimen, fixedBy }) {
  // The specimen's details are not to be kept by an oversight.
  const shown = specimen && !fixedBy ? undefined : authority;
  const countries = countryChoices([authority.country]);
  offerInList("authority-country", [{ value: "", meaning: "" }, ...countries]);
  byId("authority-name", HTMLInputElement).value = shown?.name ?? "";
  byId("authority-country", HTMLSelectElement).value = shown?.country ?? "";
  byId("authority-number", HTMLInputElement).value = shown?.registrationNumber ?? "";
}
