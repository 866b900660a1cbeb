// Imports another authority: its file is checked, and then an admin vouches for its fingerprints.

import { announce, byId, showList } from "../../js/dom.js";
import { call, Refusal } from "../common/api.js";
import { showFacts } from "../common/controls.js";
import { lastDayAccepted } from "../common/formats.js";
import { faultsOf, filledIn } from "../common/problems.js";
import { act, advance, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { authorityFacts } from "./authorities.js";
import { showSeals, typeChanges } from "./facts.js";
import { chosenFile, requireCompared, tickedTypes } from "./forms.js";
import { MOST_BYTES, readImport } from "./import-file.js";

/** @import { Fault, Visit } from "../common/types.js" */
/** @import { OtherAuthority } from "./types.js" */

/** What the names of the notification's members start with, in the form and in a refusal. */
const WITHIN = "notification.";

/** @param {(request: object, stored: () => void) => Promise<void>} add */
export function importTask(add) {
  const details = byId("peer-details");
  /** What was previewed, with the fingerprints that were shown. */
  let previewed = {};

  function reset() {
    byId("peer-form", HTMLFormElement).reset();
    details.hidden = true;
  }

  async function read() {
    const content = await readImport(chosenFile("peer-file", MOST_BYTES));
    if (details.hidden && content.certificate) {
      announce(byId("peer-details-why").textContent ?? "");
    }
    details.hidden = !content.certificate;
    return content;
  }

  byId("peer-file").addEventListener("change", () => act(read));
  on("peer-form", async () => {
    const { notification, certificate } = await read();
    const typed = filledIn("peer-form");
    const request = {
      notification: notification ?? { ...typedDetails(typed), certificates: [certificate] },
      types: tickedTypes("peer-types"),
      acceptUntil: typed.acceptUntil,
      confirmName: "confirmName" in typed,
    };
    const authority = await preview(request);
    previewed = { ...request, fingerprints: authority.certificates.map(({ sha256 }) => sha256) };
    showPreview(
      authority,
      authority.replaces && (await call("GET", `authorities/${authority.id}`)),
    );
    advance("import-comparing");
  });
  on("peer-confirm", () => {
    requireCompared("peer-compared");
    return add(previewed, reset);
  });

  return (/** @type {Visit} */ { anew }) => anew && reset();
}

/** @param {Record<string, string>} typed */
function typedDetails(typed) {
  const members = Object.entries(typed).filter(([name]) => name.startsWith(WITHIN));
  return Object.fromEntries(members.map(([name, value]) => [name.slice(WITHIN.length), value]));
}

/**
 * @param {object} request
 * @returns {Promise<OtherAuthority>}
 */
async function preview(request) {
  try {
    return await call("POST", "authorities/preview", request);
  } catch (failure) {
    if (failure instanceof Refusal && [400, 409, 413].includes(failure.problem.status ?? 0)) {
      throw new Refusal({ ...failure.problem, errors: faultsOf(failure.problem).map(placed) });
    }
    throw failure;
  }
}

/**
 * A fault in something that the admin did not type is the file's, unless a tick would overrule it.
 * @param {Fault} fault
 * @returns {Fault}
 */
function placed(fault) {
  const { field = "", detail, cause } = fault;
  if (cause?.code === "other-name-same-number") {
    return { ...fault, field: "confirmName" };
  }
  const input = byId("peer-form", HTMLFormElement).elements.namedItem(field);
  if (input && !(input instanceof Element && input.closest("[hidden]"))) {
    return fault;
  }
  const entry = field.startsWith(WITHIN) && !field.includes("[") && field.slice(WITHIN.length);
  const where = entry ? `${t("The file’s entry “{entry}” is wrong.", { entry })} ` : "";
  return { ...fault, field: "file", detail: where + detail };
}

/**
 * A warning, if a seal that stays would be accepted for a shorter time.
 * @param {OtherAuthority} before
 * @param {OtherAuthority} after
 */
function shortening(before, after) {
  const ends = before.certificates
    .filter((old) =>
      after.certificates.some(
        ({ sha256, acceptUntil }) =>
          sha256 === old.sha256 && Date.parse(acceptUntil) < Date.parse(old.acceptUntil),
      ),
    )
    .map(({ acceptUntil }) => acceptUntil);
  const latest = ends.sort().at(-1);
  return latest
    ? [
        t(
          "You accept its cards until {date}, and this import shortens that. To keep it, go back and give that date under “More options”.",
          { date: lastDayAccepted(latest) },
        ),
      ]
    : [];
}

/**
 * @param {OtherAuthority} authority
 * @param {OtherAuthority} [before] the import that it replaces
 */
function showPreview(authority, before) {
  const { replaces } = authority;
  const n = replaces?.dropped.length ?? 0;
  const dropping = t(
    "{n, plural, one {# earlier seal is} other {# earlier seals are}} not in this file. Their cards will show as “Cannot tell”.",
    { n },
  );
  showList("peer-preview-warnings", [
    ...(replaces ? [t("This replaces what you have for: {name}", { name: replaces.name })] : []),
    ...(n ? [dropping] : []),
    ...(before
      ? [...shortening(before, authority), ...typeChanges(before.types, authority.types)]
      : []),
  ]);
  showFacts("peer-preview-facts", authorityFacts(authority));
  showSeals("peer-preview-seals", authority.certificates);
  byId("peer-confirm", HTMLFormElement).reset();
}
