// What the server says of the authority's details.

import { t } from "../common/words.js";

/** @type {import("../common/types.js").Sentences} */
export const SETUP = {
  "identity-on-cards": () =>
    t("Cards have been sealed under this country and number, so only the name can be corrected."),
  "identity-in-certificate": () =>
    t("A provider’s certificate has this country and number, so only the name can be corrected."),
};
