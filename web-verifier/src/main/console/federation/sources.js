// The other Cardseals that this one follows: all of them, and one.

import { byId, show, showList, visible } from "../../js/dom.js";
import { countryName } from "../../js/formats.js";
import { link, showFacts } from "../common/controls.js";
import { figure, listed } from "../common/formats.js";
import { t } from "../common/words.js";
import { saidAll } from "../server/said.js";
import { allOf, Directory } from "./directory.js";
import {
  fingerprint,
  freshness,
  freshnessFacts,
  freshnessWarnings,
  nameFacts,
  typeNames,
} from "./facts.js";
import { trustedTasks } from "./trusted.js";

/** @import { Source } from "./types.js" */

export function sourceTasks() {
  const list = new Directory(
    "sources",
    () => allOf("sources", "sources"),
    [t("Source"), t("Country"), t("Types of card"), t("Revocations")],
    (row) => [
      link(row.name, `#source/${row.id}`),
      countryName(row.country),
      typeNames(row.types),
      freshness(row),
    ],
  );
  const kind = { name: "source", path: "sources", list, show: showOne, showRemoval };
  return { list, ...trustedTasks(kind) };
}

/** @param {Source} source */
export const sourceFacts = (source) => ({
  ...nameFacts(source),
  [t("Web address")]: source.url,
  [t("Types of card")]: typeNames(source.types),
  [t("Whose cards to accept")]: source.ownOnly
    ? t("Only its own")
    : t("Its own, and all that it accepts"),
  [t("Only from these countries")]: listed(source.countries.map(countryName)),
});

/** @param {Source} source */
function showOne(source) {
  const warnings = [...freshnessWarnings(source), ...saidAll(source.offered?.codedRefused)];
  const brought = source.offered?.scopes ?? source.published;
  show("source-title", visible(source.name));
  byId("source-change").setAttribute("href", `#add-source/${source.id}`);
  showList("source-warnings", warnings);
  showFacts("source-facts", {
    ...sourceFacts(source),
    ...freshnessFacts(source),
    [t("Authorities that it brings")]: brought !== undefined && figure(brought),
  });
  byId("source-anchors").replaceChildren(...source.anchors.map(fingerprint));
  return warnings.length === 0;
}

/** @param {Source} source */
function showRemoval(source) {
  showFacts("remove-source-facts", { ...nameFacts(source), [t("Web address")]: source.url });
  show(
    "remove-source-effect",
    t(
      "{n, plural, =0 {No authority goes} one {# authority goes} other {# authorities go}} with it. Cards that are known only through it will show as “Cannot tell”, here and for those who follow you.",
      { n: source.published ?? 0 },
    ),
  );
}
