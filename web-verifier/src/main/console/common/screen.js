// One screen shows at a time, and one action runs at a time, so that a double click does no harm.

import { announce, byId, element, show } from "../../js/dom.js";
import { Refusal, server, stopWaiting, token } from "./api.js";
import { captioned, percentage } from "./formats.js";
import { clearFaults, faultsOf, showFaults } from "./problems.js";
import { t } from "./words.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));

export const SIGNED_OUT = t("You have been signed out. Sign in again to go on.");

const WAITING = {
  starting: t("The server is starting up. This can take a few minutes. Keep this page open."),
  busy: t("The server is busy with other work. Yours is waiting its turn. Keep this page open."),
  slow: t("The server is slow to answer."),
};

for (const [reason, notice] of Object.entries(WAITING)) {
  server.addEventListener(reason, () => {
    if (byId("starting").hidden) {
      show("starting-text", notice);
      byId("starting").hidden = false;
      byId("starting").scrollIntoView({ block: "nearest" });
      announce(notice);
    }
  });
}
server.addEventListener("answered", () => {
  byId("starting").hidden = true;
});
byId("stop-waiting").addEventListener("click", () => {
  byId("starting").hidden = true;
  stopWaiting();
});

let lastScreen = "unread";

/** The screen that shows, or that the sign-in has interrupted. */
export const currentScreen = () => lastScreen;

export const isBusy = () => main.getAttribute("aria-busy") === "true";

/**
 * Shows a screen, and has a screen reader start at its heading.
 * @param {string} name
 */
export function open(name) {
  lastScreen = name === "sign-in" ? lastScreen : name;
  for (const section of main.querySelectorAll("section")) {
    section.hidden = section.id !== `screen-${name}`;
  }
  const heading = /** @type {HTMLElement} */ (byId(`screen-${name}`).querySelector("h1"));
  document.title = `${heading.textContent} – Cardseal`;
  heading.tabIndex = -1;
  heading.focus();
  scrollTo(0, 0);
}

/**
 * Shows a later screen of a task, from which the browser's Back leads to the task's first.
 * @param {string} name
 */
export function advance(name) {
  if (history.state === null) {
    history.pushState("later", "");
  }
  open(name);
}

/**
 * Runs an action, and shows why if it is refused.
 * @param {() => unknown} action
 */
export async function act(action) {
  if (isBusy()) {
    return;
  }
  main.setAttribute("aria-busy", "true");
  clearFaults();
  show("notice", "");
  try {
    await action();
  } catch (failure) {
    showProblem(failure instanceof Refusal ? failure.problem : unforeseen(failure));
  } finally {
    byId("progress").hidden = byId("starting").hidden = true;
    main.removeAttribute("aria-busy");
  }
}

/**
 * Makes a button's click, or a form's submission, run an action.
 * @param {string | HTMLElement} target
 * @param {() => unknown} action
 */
export function on(target, action) {
  const control = typeof target === "string" ? byId(target) : target;
  control.addEventListener(control instanceof HTMLFormElement ? "submit" : "click", (event) => {
    event.preventDefault();
    act(action);
  });
  return control;
}

/**
 * A button that runs an action.
 * @param {string} label
 * @param {() => unknown} action
 */
export function button(label, action) {
  return on(Object.assign(element("button", label), { type: "button" }), action);
}

/**
 * Says what happened, above the screen, until the next action.
 * @param {string} text
 */
export function notify(text) {
  show("notice", text);
  announce(text);
}

/**
 * Says what is going on and, if that is known, how far it has come.
 * @param {string} task
 * @param {number} [done]
 * @param {number} [total]
 */
export function progress(task, done = 0, total = 0) {
  const bar = byId("progress-bar", HTMLProgressElement);
  const text = total ? captioned(task, percentage(done, total)) : `${task}…`;
  const isNewTenth = total && Math.floor((10 * done) / total) !== Math.floor(10 * bar.value);
  if (byId("progress").hidden || isNewTenth) {
    announce(text);
  }
  if (total) {
    bar.value = done / total;
  } else {
    bar.removeAttribute("value");
  }
  show("progress-text", text);
  byId("progress").hidden = false;
}

/**
 * Works through items a batch at a time, showing the progress.
 * @template T
 * @param {string} task
 * @param {T[]} items
 * @param {number} size
 * @param {(batch: T[]) => Promise<unknown>} work
 */
export async function inBatches(task, items, size, work) {
  for (let done = 0; done < items.length; done += size) {
    progress(task, done, items.length);
    await work(items.slice(done, done + size));
  }
}

/**
 * The browser's own words are in English, and for a programmer, so they go to its log.
 * @param {unknown} failure
 */
function unforeseen(failure) {
  reportError(failure);
  return { detail: t("Something went wrong. Reload the page and try again.") };
}

/** @param {import("./types.js").Problem} problem */
function showProblem(problem) {
  const refused = token.isSession() ? { detail: SIGNED_OUT } : { ...problem, field: "token" };
  if (problem.status === 401) {
    askToSignIn();
  }
  showFaults(problem.code === "token-refused" ? [refused] : faultsOf(problem));
}

/** Hides the clerk's work, which stays in the page, until someone has signed in. */
export function askToSignIn() {
  token.forget();
  byId("identity").hidden = true;
  open("sign-in");
}
