// The EU's trusted lists, and the providers' CAs that an admin adds by hand.

import { byId, element } from "../../js/dom.js";
import { call, Refusal, toBase64 } from "../common/api.js";
import { link, showFacts, showTable } from "../common/controls.js";
import { dayOf, moment } from "../common/formats.js";
import { may } from "../common/roles.js";
import { notify, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { chosenFile } from "../federation/forms.js";
import { said } from "../server/said.js";
import { territoryName } from "../server/seal-certificates.js";
import { ask } from "./step.js";
import { caName, inGroups } from "./words.js";

/** @import { Certificate, TaskLine, TrustedLists } from "./types.js" */

const WAITING = t("The lists will be read within a few minutes.");

/** The most that the server takes of a list, and that a request has room for of a certificate. */
const MOST_LIST_BYTES = 24 << 20;
const MOST_CA_BYTES = 40 << 10;

/** @returns {TaskLine[]} */
export function trustedListTasks() {
  on("lists-refresh", async () => {
    showLists(await call("POST", "trusted-lists/refresh"));
    notify(WAITING);
  });

  on("lists-form", async () => {
    // The largest lists fit a request only as gzip.
    const packed = chosenFile("lists-file", MOST_LIST_BYTES)
      .stream()
      .pipeThrough(new CompressionStream("gzip"));
    const list = await toBase64(await new Response(packed).blob());
    showLists(await call("POST", "trusted-lists", { list }));
    byId("lists-form", HTMLFormElement).reset();
    notify(WAITING);
  });

  on("providers-form", async () => {
    const certificate = await toBase64(chosenFile("providers-file", MOST_CA_BYTES));
    await call("POST", "providers", { certificate });
    byId("providers-form", HTMLFormElement).reset();
    showProviders(await providers());
    notify(t("This is done."));
  });

  return [
    ["trusted-lists", "auditor", showAll],
    ["provider-remove", "admin", ({ id }) => askToRemove(id)],
  ];
}

async function providers() {
  return /** @type {{ providers: Certificate[] }} */ (await call("GET", "providers")).providers;
}

async function showAll() {
  await Promise.all([
    call("GET", "trusted-lists").then(showLists),
    providers().then(showProviders),
  ]);
}

/** @param {TrustedLists} view */
function showLists({ downloads, waiting, readAt, lists }) {
  showFacts("lists-facts", {
    [t("Last read")]: readAt ? moment(readAt) : t("Never"),
    [t("State")]: waiting && WAITING,
  });
  byId("lists-refresh").hidden = !downloads;
  showTable(
    "lists-table",
    [t("Country"), t("Good until"), t("Problem")],
    lists.map(({ territory, nextUpdate, codedProblem }) => [
      territoryName(territory),
      nextUpdate ? dayOf(nextUpdate) : "",
      codedProblem ? said(codedProblem) : "",
    ]),
  );
}

/** @param {Certificate} ca */
const factsOf = (ca) => ({
  [t("Name")]: caName(ca),
  [t("Certificate ends")]: dayOf(ca.notAfter),
  [t("Fingerprint")]: inGroups(ca.sha256),
});

/** @param {Certificate[]} all */
function showProviders(all) {
  /** @param {Certificate} ca */
  const removal = (ca) => {
    const made = link(t("Remove"), `#provider-remove/${ca.sha256}`);
    made.append(Object.assign(element("span", ` ${caName(ca)}`), { className: "unseen" }));
    return made;
  };
  showTable(
    "providers-table",
    [...Object.keys(all[0] ? factsOf(all[0]) : {}), ...(may("admin") ? [t("Remove")] : [])],
    all.map((ca) => [...Object.values(factsOf(ca)), ...(may("admin") ? [removal(ca)] : [])]),
  );
}

/** @param {string} fingerprint */
async function askToRemove(fingerprint) {
  const ca = (await providers()).find(({ sha256 }) => sha256 === fingerprint);
  if (!ca) {
    return "#trusted-lists";
  }
  return ask({
    question: t("Remove this provider?"),
    facts: factsOf(ca),
    effects: [
      t("Its seals stop counting as qualified, unless a list names it. Their cards stay valid."),
    ],
    yes: t("Yes, remove"),
    back: "#trusted-lists",
    take: () =>
      call("DELETE", `providers/${ca.sha256}`).catch((failure) => {
        // A colleague, or an attempt whose reply was lost, has removed it.
        if (!(failure instanceof Refusal) || failure.problem.status !== 404) {
          throw failure;
        }
      }),
  });
}
