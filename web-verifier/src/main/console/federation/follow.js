// Follows a source: its list is checked under the anchor, and then an admin vouches for the anchor.

import { byId, element, showList } from "../../js/dom.js";
import { countryName, locale } from "../../js/formats.js";
import { call, toBase64 } from "../common/api.js";
import { chosen, showFacts } from "../common/controls.js";
import { filledIn } from "../common/problems.js";
import { advance, on } from "../common/screen.js";
import { types as issuedTypes } from "../common/type-list.js";
import { t } from "../common/words.js";
import { fingerprint } from "./facts.js";
import { chosenFile, requireCompared, ticked, tickedTypes } from "./forms.js";
import { sourceFacts } from "./sources.js";

/** @import { Visit } from "../common/types.js" */
/** @import { Source } from "./types.js" */

/** The European Economic Area. The command takes any other country too. */
const COUNTRIES =
  "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK";

/** In base64 this is within the 64 KiB of a request, and it holds more keys than an anchor may. */
const MOST_ANCHOR_BYTES = 40 * 1024;

/** @param {(request: object, stored: () => void) => Promise<void>} add */
export function followTask(add) {
  const reset = () => byId("follow-form", HTMLFormElement).reset();
  let previewed = {};

  offerCountries();
  on("follow-form", async () => {
    const typed = filledIn("follow-form");
    const countries = ticked("follow-countries");
    const request = {
      url: typed.url,
      anchor: await toBase64(chosenFile("follow-anchor", MOST_ANCHOR_BYTES)),
      ownOnly: chosen("follow-reach") === "own",
      // A vehicle authority is listed by its signers or by its CA.
      types: tickedTypes("follow-types").flatMap((it) =>
        it === "vehicle" ? [it, `${it}-ca`] : it,
      ),
      countries: countries.length ? countries : undefined,
      confirmName: "confirmName" in typed,
    };
    showPreview(await call("POST", "sources/preview", request));
    previewed = request;
    advance("follow-comparing");
  });
  on("follow-confirm", () => {
    requireCompared("follow-compared");
    return add(previewed, reset);
  });

  return (/** @type {Visit} */ { anew }) => {
    for (const choice of byId("follow-types").querySelectorAll("[data-if-issued]")) {
      const isIssued = issuedTypes.some(
        ({ type }) => type === choice.getAttribute("data-if-issued"),
      );
      choice.toggleAttribute("hidden", !isIssued);
    }
    if (anew) {
      reset();
    }
  };
}

function offerCountries() {
  const { compare } = new Intl.Collator(locale());
  const choices = COUNTRIES.split(" ")
    .sort((one, other) => compare(countryName(one), countryName(other)))
    .map((value) => {
      const box = Object.assign(element("input"), { type: "checkbox", name: "countries", value });
      return Object.assign(element("label", box, countryName(value)), { className: "choice" });
    });
  byId("follow-countries").append(...choices);
}

/** @param {Source} source */
function showPreview(source) {
  const replacing = t("This replaces what you have for: {name}", { name: source.name });
  showList("follow-warnings", source.followed ? [replacing] : []);
  showFacts("follow-facts", sourceFacts(source));
  byId("follow-anchors").replaceChildren(...source.anchors.map(fingerprint));
  byId("follow-confirm", HTMLFormElement).reset();
}
