// The other authorities whose cards are accepted: all of them, and one that was imported.

import { byId, show, showList, visible } from "../../js/dom.js";
import { countryName } from "../../js/formats.js";
import { link, showFacts } from "../common/controls.js";
import { captioned, figure } from "../common/formats.js";
import { t } from "../common/words.js";
import { said } from "../server/said.js";
import { allOf, Directory } from "./directory.js";
import {
  contactFacts,
  freshness,
  freshnessFacts,
  freshnessWarnings,
  nameFacts,
  showSeals,
  typeNames,
} from "./facts.js";
import { trustedTasks } from "./trusted.js";

/** @import { Listed, OtherAuthority } from "./types.js" */

export function authorityTasks() {
  const headings = [t("Authority"), t("Country"), t("Types of card"), t("Revocations"), t("Route")];
  const list = new Directory("authorities", readAll, headings, cells);
  const kind = { name: "other-authority", path: "authorities", list, show: showOne, showRemoval };
  return { list, ...trustedTasks(kind) };
}

/** The imported ones are read from the records, as the published list lacks any with no good seal. */
async function readAll() {
  const imported = await allOf("authorities/summaries", "authorities");
  const published = await allOf("routes", "routes");
  return [...imported, ...published.filter(({ codedVia }) => codedVia?.length)];
}

/** @param {Listed} row */
function cells(row) {
  const source = row.codedVia?.[0];
  return [
    source ? row.name : link(row.name, `#other-authority/${row.id}`),
    countryName(row.country),
    typeNames(row.types),
    freshness(row.feed === "none" ? undefined : row),
    source ? captioned(t("Source"), said(source)) : t("Imported"),
  ];
}

/** @param {OtherAuthority} authority */
export const authorityFacts = (authority) => ({
  ...nameFacts(authority),
  ...contactFacts(authority),
  [t("Types of card")]: typeNames(authority.types),
  [t("Web address of the revocations")]: authority.source,
});

/** @param {OtherAuthority} authority */
const heldFacts = ({ revocations }) => ({
  [t("Revocations held here")]: revocations && figure(revocations.entries),
});

/** @param {OtherAuthority} authority */
function showOne(authority) {
  const warnings = freshnessWarnings(authority.revocations);
  show("other-authority-title", visible(authority.name) || t("Authority"));
  showList("other-authority-warnings", warnings);
  showFacts("other-authority-facts", {
    ...authorityFacts(authority),
    ...freshnessFacts(authority.revocations),
    ...heldFacts(authority),
  });
  byId("other-authority-pull").hidden = !authority.source;
  showSeals("other-authority-seals", authority.certificates);
  return warnings.length === 0;
}

/** @param {OtherAuthority} authority */
function showRemoval(authority) {
  showFacts("remove-other-authority-facts", {
    ...nameFacts(authority),
    [t("Seals")]: figure(authority.certificates.length),
    ...heldFacts(authority),
  });
}
