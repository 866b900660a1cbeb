// Follows a source: its list is checked under the anchor, and then an admin vouches for the anchor.

import { byId, element, showList } from "../../js/dom.js";
import { countryName } from "../../js/formats.js";
import { call, toBase64 } from "../common/api.js";
import { chosen, showFacts } from "../common/controls.js";
import { countryChoices } from "../common/countries.js";
import { listed } from "../common/formats.js";
import { filledIn } from "../common/problems.js";
import { advance, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { fingerprint, typeChanges } from "./facts.js";
import { chosenFile, requireCompared, ticked, tickedTypes } from "./forms.js";
import { sourceFacts } from "./sources.js";

/** @import { Visit } from "../common/types.js" */
/** @import { Source } from "./types.js" */

/** In base64 this is within the 64 KiB of a request, and it holds more keys than an anchor may. */
const MOST_ANCHOR_BYTES = 40 * 1024;

/** @param {(request: object, stored: () => void) => Promise<void>} add */
export function followTask(add) {
  const reset = () => byId("follow-form", HTMLFormElement).reset();
  let previewed = {};
  /** @type {Source | undefined} the one whose choices are being changed */
  let known;

  fillIn(known);
  on("follow-form", async () => {
    const typed = filledIn("follow-form");
    const countries = ticked("follow-countries");
    const request = {
      url: typed.url,
      anchor: await toBase64(chosenFile("follow-anchor", MOST_ANCHOR_BYTES)),
      ownOnly: chosen("follow-reach") === "own",
      types: tickedTypes("follow-types", "follow-more-types").flatMap((type) =>
        meantBy(type, known),
      ),
      countries: countries.length ? countries : undefined,
      confirmName: "confirmName" in typed,
    };
    /** @type {Source} */
    const source = await call("POST", "sources/preview", request);
    showPreview(source, source.followed ? await readSource(source.id) : undefined);
    previewed = request;
    advance("follow-comparing");
  });
  on("follow-confirm", () => {
    requireCompared("follow-compared");
    return add(previewed, reset);
  });

  return async (/** @type {Visit} */ { anew, id }) => {
    if (anew || id !== (known?.id ?? "")) {
      known = id ? await readSource(id) : undefined;
      reset();
      fillIn(known);
    }
  };
}

/** @type {(id: string) => Promise<Source>} */
const readSource = (id) => call("GET", `sources/${encodeURIComponent(id)}`);

/** @type {(source: Source | undefined, type: string) => string[]} */
const storedFor = (source, type) =>
  source?.types.filter((stored) => stored === type || stored === `${type}-ca`) ?? [];

/**
 * A vehicle authority is listed by its signers or by its CA. One box stands for both, unless the
 * command has chosen only one.
 * @param {string} type
 * @param {Source | undefined} known
 */
function meantBy(type, known) {
  const stored = storedFor(known, type);
  if (stored.length) {
    return stored;
  }
  return type === "vehicle" ? [type, `${type}-ca`] : [type];
}

/** @param {Source | undefined} source */
function fillIn(source) {
  offerCountries(source?.countries ?? []);
  if (!source) {
    return;
  }
  byId("follow-url", HTMLInputElement).value = source.url;
  for (const box of byId("follow-form").querySelectorAll("input")) {
    if (box.name === "types") {
      box.checked = storedFor(source, box.value).length > 0;
    } else if (box.name === "reach") {
      box.checked = (box.value === "own") === source.ownOnly;
    }
  }
  byId("follow-more").toggleAttribute("open", ticked("follow-more").length > 0);
}

/** @param {string[]} stored */
function offerCountries(stored) {
  const choices = countryChoices(stored).map(({ value, meaning }) => {
    const state = { type: "checkbox", name: "countries", value, checked: stored.includes(value) };
    const box = Object.assign(element("input"), state);
    return Object.assign(element("label", box, meaning), { className: "choice" });
  });
  const group = byId("follow-countries");
  group.replaceChildren(group.querySelector("legend") ?? "", ...choices);
}

/**
 * Warnings for one who follows a source again, perhaps from an empty form.
 * @param {Source} before
 * @param {Source} after
 */
function changes(before, after) {
  const [old, next] = [before, after].map(({ countries }) => [...countries].sort().join());
  const countries = listed(before.countries.map(countryName));
  return [
    t("This replaces what you have for: {name}", { name: after.name }),
    ...typeChanges(before.types, after.types),
    ...(old && old !== next
      ? [t("The countries change. Until now: {countries}.", { countries })]
      : []),
  ];
}

/**
 * @param {Source} source
 * @param {Source | undefined} before
 */
function showPreview(source, before) {
  showList("follow-warnings", before ? changes(before, source) : []);
  showFacts("follow-facts", sourceFacts(source));
  byId("follow-anchors").replaceChildren(...source.anchors.map(fingerprint));
  byId("follow-confirm", HTMLFormElement).reset();
}
