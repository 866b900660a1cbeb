// What the server says of the COVID gateway and of value sets, which only the command manages.

import { countryName } from "../../js/formats.js";
import { listed } from "../common/formats.js";
import { t } from "../common/words.js";
import { forKeeper, full, gone, later, notFromHere, unusable } from "./reasons.js";

const notExchanging = () => forKeeper(t("The exchange with the COVID gateway is not working."));

/** @type {import("../common/types.js").Sentences} */
export const GATEWAY = {
  // The status's warnings.
  "gateway-silent": notExchanging,
  "gateway-problems": notExchanging,
  "gateway-exchange-in-future": notExchanging,
  "gateway-lacks-revocations": () =>
    forKeeper(t("Other countries still accept some COVID certificates that you have revoked.")),
  "gateway-countries-stale": (codes) =>
    forKeeper(
      t("COVID certificates from these countries cannot be checked: {countries}.", {
        countries: listed(codes.split(", ").map(countryName)),
      }),
    ),

  "gateway-busy": later,
  "batch-not-deleted": notExchanging,
  "enrolment-unreadable": unusable,
  "enrolment-certificate-refused": unusable,
  "enrolment-shares-key": unusable,
  "value-set-unreadable": unusable,
  "too-many-country-certificates": full,
  "too-many-value-sets": full,
  "country-not-enrolled": gone,
  "unknown-batch": gone,
  "unknown-country-certificate": gone,
  "unknown-value-set": gone,
  "bad-code": notFromHere,
  "bad-code-count": notFromHere,
  "bad-code-name": notFromHere,
  "bad-country-code": notFromHere,
  "bad-gateway-url": notFromHere,
  "bad-modified-since": notFromHere,
  "bad-pinned-count": notFromHere,
  "bad-resume-token": notFromHere,
  "bad-value-set-id": notFromHere,
  "no-gateway": notFromHere,
  "no-gateway-certificates": notFromHere,
  "not-kid-list": notFromHere,
  "not-list": notFromHere,
  "unknown-gateway-role": notFromHere,
  "value-set-older": notFromHere,
  "value-set-too-large": notFromHere,
};
