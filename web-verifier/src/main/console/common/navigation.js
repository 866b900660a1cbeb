// Opens the task that the address names: #find, or #card/ID. No address holds a holder's details.

import { token } from "./api.js";
import { may } from "./roles.js";
import { act, currentScreen, isBusy, on, open } from "./screen.js";

/** @import { Visit } from "./types.js" */

/**
 * @typedef {object} Task
 * @property {string} needs the roles, as {@link may} takes them
 * @property {(visit: Visit) => unknown} prepare fills the screen of the task's name. It may give
 *   another screen's name, or an address that is to take the place of its own.
 */

/** The screens with nothing typed in them, which a new sign-in reads anew. */
const READ_ANEW = ["account", "remove-passkey", "unread", "home", "card", "found", "step"];

/** @type {Map<string, Task>} */
export const tasks = new Map();

/** @type {Map<string, (id: string) => Promise<void>>} each fills a screen that needs no sign-in */
export const openTasks = new Map();

/** What must succeed before any task can be opened. */
let enter = async () => {};

let opening = false;
let shownAddress = location.href;

/** @param {string} address */
export function mayOpen(address) {
  const task = tasks.get(address.slice(1).split("/")[0] ?? "");
  return task !== undefined && may(task.needs);
}

/**
 * Opens an address, from within an action.
 * @param {string} address
 */
export function go(address) {
  history.pushState(null, "", address);
  return route(true);
}

/**
 * As {@link go}, from a screen that is finished with, and to which Back is not to return.
 * @param {string} address
 */
export function leaveFor(address) {
  history.replaceState(null, "", address);
  return route(true);
}

/**
 * Opens the present address.
 * @param {boolean} anew
 * @returns {Promise<void>}
 */
export async function route(anew) {
  const [first = "", second = ""] = location.hash.slice(1).split("/");
  const openTask = openTasks.get(first);
  if (openTask) {
    shownAddress = location.href;
    await openTask(second);
    return open(first);
  }
  if (!token.get()) {
    return open("sign-in");
  }
  const address = location.href;
  shownAddress = address;
  // A screen that could not be read anew stays hidden, as what it holds may no longer be true.
  let screen = "unread";
  opening = true;
  try {
    await enter();
    const [name = "home", id = ""] = mayOpen(location.hash)
      ? location.hash.slice(1).split("/")
      : [];
    screen = name === "home" ? name : screen;
    const other = await tasks.get(name)?.prepare({ anew, id });
    screen = typeof other === "string" ? other : name;
  } catch (failure) {
    open(screen);
    throw failure;
  } finally {
    opening = false;
  }
  if (location.href !== address) {
    return route(false);
  }
  return screen.startsWith("#") ? leaveFor(screen) : open(screen);
}

/** Goes on after a sign-in, where the clerk was interrupted. */
export function resume() {
  const isAsLeft = location.href === shownAddress && !READ_ANEW.includes(currentScreen());
  return isAsLeft ? open(currentScreen()) : route(false);
}

/** @param {() => Promise<void>} first runs before each task is opened */
export function startNavigation(first) {
  enter = first;
  document.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[href^='#']");
    if (link) {
      event.preventDefault();
      act(() => go(link.getAttribute("href") ?? ""));
    }
  });
  addEventListener("popstate", () => {
    if (!isBusy()) {
      act(() => route(false));
    } else if (!opening) {
      // The work that is under way will show its outcome, so the address stays with it.
      history.pushState(null, "", shownAddress);
    }
  });
  on("unread-again", () => route(true));
  act(() => route(true));
}
