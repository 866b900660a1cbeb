// Starts the console, and opens the task that the address names.

import { byId, show } from "../js/dom.js";
import { artworkTask } from "./artwork/artwork.js";
import { auditTask } from "./audit/audit.js";
import { call, cardTypes, token } from "./common/api.js";
import { act, isBusy, open } from "./common/screen.js";
import { designTask } from "./design/design.js";
import { findTask } from "./find/find.js";
import { homeTask } from "./home/home.js";
import { oneCardTask } from "./one-card/one-card.js";
import { startSignIn } from "./sign-in/sign-in.js";
import { spreadsheetTask } from "./spreadsheet/spreadsheet.js";
import { statusTask } from "./status/status.js";

/** @import { Me } from "./common/types.js" */

/**
 * Each task prepares its first screen. It is told whether the clerk starts it anew, or went back.
 * @type {Map<string, (anew: boolean) => unknown>}
 */
const tasks = new Map();

async function enter() {
  const me = /** @type {Me} */ (await call("GET", "me"));
  const types = await cardTypes();
  show("who", `${me.name}, ${me.authority.name}`);
  byId("identity").hidden = byId("sign-out").hidden = false;
  // This only spares clerks a refusal. The server checks the role of every request.
  for (const part of document.querySelectorAll("[data-needs]")) {
    const needs = part.getAttribute("data-needs")?.split(" ") ?? [];
    const allowed = me.roles.includes("admin") || needs.every((role) => me.roles.includes(role));
    part.toggleAttribute("hidden", !allowed);
  }
  const oneCard = oneCardTask(types);
  tasks.set("home", homeTask);
  tasks.set("one", oneCard.start);
  tasks.set("table", spreadsheetTask(types));
  tasks.set("find", findTask(types, oneCard.replace));
  tasks.set("status", statusTask);
  tasks.set("audit", auditTask());
  tasks.set("design", designTask(types));
  tasks.set("artwork", artworkTask());
  await route(true);
}

/** @param {boolean} anew */
async function route(anew) {
  if (!token.get()) {
    open("sign-in");
    return;
  }
  const name = tasks.has(location.hash.slice(1)) ? location.hash.slice(1) : "home";
  try {
    await tasks.get(name)?.(anew);
  } finally {
    open(name);
  }
}

startSignIn();

document.addEventListener("click", (event) => {
  const link = event.target instanceof Element && event.target.closest("a[href^='#']");
  if (link) {
    event.preventDefault();
    act(() => {
      history.pushState(null, "", link.getAttribute("href"));
      return route(true);
    });
  }
});
addEventListener("popstate", () => act(() => route(false)));
addEventListener("beforeunload", (event) => {
  if (isBusy() && !byId("progress").hidden) {
    event.preventDefault();
  }
});

act(token.get() ? enter : () => open("sign-in"));
