// Shows the warnings, the published list and the seals, and settles what only a person can know.

import { byId } from "../../js/dom.js";
import { call } from "../common/api.js";
import { showFacts } from "../common/controls.js";
import { moment } from "../common/formats.js";
import { go, leaveFor } from "../common/navigation.js";
import { notify, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { showMatters, warningsOf } from "../home/attention.js";
import { complete } from "../seals/forms.js";
import { ask } from "../seals/step.js";
import { showSeals } from "../seals/words.js";
import { saidAll } from "../server/said.js";

/** @import { Status, TaskLine } from "../seals/types.js" */

const CLOCK = "clock-in-doubt";

/** Starts the codes of the warnings that a restore leaves. */
const RESTORE = "restore-";

/** @returns {Promise<Status>} */
const read = () => call("GET", "status");

/** @type {(status: Status, start: string) => NonNullable<Status["codedWarnings"]>} */
const about = ({ codedWarnings = [] }, start) =>
  codedWarnings.filter(({ code }) => code?.startsWith(start));

/** @returns {TaskLine[]} */
export function statusTasks() {
  const form = byId("settle-clock-form", HTMLFormElement);
  on("status-clock", () => go("#settle-clock"));
  on("status-restore", () => go("#settle-restore"));
  on(form, async () => {
    await call("POST", "status/settle-clock", complete(form.id, ["today"]));
    await leaveFor("#status");
    notify(t("This is done."));
  });
  return [
    ["status", "", showStatus],
    ["settle-clock", "admin", ({ anew }) => anew && form.reset()],
    ["settle-restore", "admin", askToSettleRestore],
  ];
}

async function showStatus() {
  const status = await read();
  const { list, keys } = status;
  showMatters("status-warnings", warningsOf(status));
  byId("status-clock").hidden = about(status, CLOCK).length === 0;
  byId("status-restore").hidden = about(status, RESTORE).length === 0;
  showFacts("status-list", {
    [t("State")]: listState(list),
    [t("Last published")]: list && moment(list.issuedAt),
    [t("Good until")]: list && moment(list.nextUpdate),
  });
  showSeals("status-keys", keys);
}

/** @param {Status["list"]} list */
function listState(list) {
  if (!list?.fresh) {
    return list ? t("Out of date") : t("Not published");
  }
  return list.waiting ? t("Changes are waiting to be published") : t("Up to date");
}

async function askToSettleRestore() {
  const warnings = saidAll(about(await read(), RESTORE));
  if (warnings.length === 0) {
    return "#status";
  }
  return ask({
    question: t("End the warnings about the restore?"),
    effects: [
      ...warnings,
      t("This only removes these warnings. It changes no card, and puts nothing right."),
    ],
    isFinal: true,
    consent: t("I have dealt with each of them"),
    yes: t("Yes, remove"),
    back: "#status",
    take: () => call("POST", "status/settle-restore"),
  });
}
