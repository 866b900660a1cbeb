// The first screen: what needs attention, and the tasks that the role allows.

import { byId } from "../../js/dom.js";
import { call, token, tryOnce } from "../common/api.js";
import { mayOpen } from "../common/navigation.js";
import { may } from "../common/roles.js";
import { saidAll } from "../server/said.js";
import { aboutSeals, endingTokens, expiringCards, showMatters, warningsOf } from "./attention.js";

/** @import { Setup, Status } from "../seals/types.js" */

export async function homeTask() {
  for (const task of byId("screen-home").querySelectorAll(".tasks li")) {
    task.toggleAttribute("hidden", !mayOpen(task.querySelector("a")?.hash ?? ""));
  }
  byId("home-account").hidden = !token.isSession();
  byId("home-new").hidden = byId("home-attention").hidden = true;
  // Only the status must be had. A reminder that cannot be read is left for the next visit.
  const [status, setup, cards, tokens] = await Promise.all([
    /** @type {Promise<Status>} */ (call("GET", "status")),
    /** @type {Promise<Setup | undefined>} */ (may("admin") ? tryOnce("GET", "setup") : undefined),
    expiringCards(),
    endingTokens(),
  ]);
  const isNew = setup !== undefined && setup.fixedBy !== "cards";
  const warnings = warningsOf(status);
  const reminders = [...cards, ...tokens, ...(isNew ? [] : aboutSeals(status))];
  showMatters("home-warnings", warnings);
  showMatters("home-reminders", reminders, "inset");
  const notes = saidAll(status.codedNotes).map((text) => ({ text }));
  showMatters("home-notes", notes, "inset");
  byId("home-new").hidden = !isNew;
  byId("home-attention").hidden = warnings.length + reminders.length === 0;
}
