// The list of seals, and each seal's own screen.

import { byId, element, show } from "../../js/dom.js";
import { call } from "../common/api.js";
import { link, showFacts } from "../common/controls.js";
import { download, fileName } from "../common/downloads.js";
import { figure } from "../common/formats.js";
import { mayOpen } from "../common/navigation.js";
import { on } from "../common/screen.js";
import { t } from "../common/words.js";
import { saidAll } from "../server/said.js";
import { adoptionTasks } from "./adoption.js";
import { lifeTasks, readSeal, saveCards, stepsOf } from "./life.js";
import { publisherTasks } from "./publisher.js";
import { requestTasks } from "./request.js";
import { trustedListTasks } from "./trusted-lists.js";
import { inGroups, organisation, sealName, showSeals, summary } from "./words.js";

/** @import { Seal, Setup, TaskLine } from "./types.js" */

/** @returns {TaskLine[]} */
export const sealTasks = () => [
  ["seals", "auditor", listTask],
  ["seal", "auditor", sealTask()],
  ...requestTasks(),
  ...adoptionTasks(),
  ...lifeTasks(),
  ...trustedListTasks(),
  ...publisherTasks(),
];

async function listTask() {
  const [{ keys }, setup] = /** @type {[{ keys: Seal[] }, Setup]} */ (
    await Promise.all([call("GET", "keys"), call("GET", "setup")])
  );
  showSeals("seals-list", keys);
  byId("seals-token").hidden = !setup.devices;
  byId("seals-specimen").hidden = !setup.specimen || setup.fixedBy !== undefined;
}

/** @returns {TaskLine[2]} */
function sealTask() {
  /** @type {Seal} */
  let seal;

  on("seal-request", async () => {
    const { file } = /** @type {{ file: Blob }} */ (await call("GET", `keys/${seal.id}/request`));
    download(`${fileName(t("Seal"))}.csr`, file);
  });
  on("seal-cards", () => saveCards(seal));

  return async ({ id }) => {
    seal = await readSeal(id);
    const notes = seal.state === "withdrawn" ? [] : saidAll(seal.certificate?.codedNotes);
    const steps = stepsOf(seal).filter(({ address }) => mayOpen(address));
    show("seal-heading", sealName(seal));
    showFacts("seal-facts", { ...summary(seal), ...particulars(seal) });
    byId("seal-notes").replaceChildren(
      ...notes.map((note) => Object.assign(element("p", note), { className: "inset" })),
    );
    byId("seal-requesting").hidden = seal.state !== "created";
    byId("seal-steps").replaceChildren(
      ...steps.map(({ label, address }) => element("li", link(label, address))),
    );
    byId("seal-cards").hidden = !seal.certificate || seal.state === "certified";
  };
}

/** @param {Seal} seal */
function particulars({ certificate, store }) {
  const signatures = store?.signatures?.reduce(
    (sum, { cards, lists, other }) => sum + cards + lists + other,
    0,
  );
  return {
    [t("Made out to")]: certificate && organisation(certificate.subject),
    [t("Confirmed by")]: certificate?.qualified && certificate.basis?.service,
    [t("Kept by")]: store && (store.token ?? store.address),
    [t("Recent signatures at the provider")]: signatures !== undefined && figure(signatures),
    [t("Fingerprint")]: certificate && inGroups(certificate.sha256),
  };
}
