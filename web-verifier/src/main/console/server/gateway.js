// What the server says of the COVID gateway, which only the command manages.

import { countryName } from "../../js/formats.js";
import { listed } from "../common/formats.js";
import { t } from "../common/words.js";
import { forKeeper, full, gone, later, unusable } from "./reasons.js";
import { unexpected } from "./requests.js";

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
  "too-many-country-certificates": full,
  "country-not-enrolled": gone,
  "unknown-batch": gone,
  "unknown-country-certificate": gone,
  "bad-country-code": unexpected,
  "bad-gateway-url": unexpected,
  "bad-pinned-count": unexpected,
  "no-gateway": unexpected,
  "no-gateway-certificates": unexpected,
  "not-list": unexpected,
  "unknown-gateway-role": unexpected,
};
