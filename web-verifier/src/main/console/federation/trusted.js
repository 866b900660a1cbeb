// What an imported authority and a source share: a screen, fetching now, and removal.

import { byId } from "../../js/dom.js";
import { call, maybeDone, Refusal, tryOnce } from "../common/api.js";
import { go, leaveFor } from "../common/navigation.js";
import { notify, on, progress } from "../common/screen.js";
import { t } from "../common/words.js";

/** @import { Visit } from "../common/types.js" */
/** @import { Directory } from "./directory.js" */

/**
 * @template T
 * @typedef {object} Kind
 * @property {string} name its task's; the removal's is "remove-" and this
 * @property {string} path
 * @property {Directory} list
 * @property {(one: T) => boolean} show fills its screen, and says whether all is well with it
 * @property {(one: T) => void} showRemoval
 */

const GONE = t("This is no longer in the list.");

const FETCHING = t("Fetching the revocations");

/** @param {unknown} failure */
const isGone = (failure) => failure instanceof Refusal && failure.problem.status === 404;

/**
 * @template {{ id: string, name: string }} T
 * @param {Kind<T>} kind
 */
export function trustedTasks({ name, path, list, show, showRemoval }) {
  /** @type {T} */
  let shown;
  /** @type {T | undefined} the reply to a first pull, which says more than a later reading */
  let justAdded;

  /** @param {(one: T) => unknown} fill */
  const task =
    (fill) =>
    async (/** @type {Visit} */ { id }) => {
      if (!/^[0-9a-f]{16}$/.test(id)) {
        return list.addressWith(GONE);
      }
      try {
        shown = justAdded?.id === id ? justAdded : await call("GET", `${path}/${id}`);
      } catch (failure) {
        if (isGone(failure)) {
          return list.addressWith(GONE);
        }
        throw failure;
      }
      justAdded = undefined;
      fill(shown);
      return undefined;
    };

  on(`${name}-pull`, async () => {
    progress(FETCHING);
    try {
      shown = await call("POST", `${path}/${shown.id}/pull`);
    } catch (failure) {
      if (!isGone(failure)) {
        throw failure;
      }
      await list.returnWith(GONE);
      return;
    }
    if (show(shown)) {
      notify(t("The revocations are up to date."));
    } else {
      byId(`${name}-warnings`).focus();
    }
  });
  on(`${name}-remove`, () => go(`#remove-${name}/${shown.id}`));
  on(`remove-${name}-no`, () => leaveFor(`#${name}/${shown.id}`));
  on(`remove-${name}-yes`, async () => {
    let news = t("Removed: {name}", { name: shown.name });
    try {
      await call("DELETE", `${path}/${shown.id}`);
    } catch (failure) {
      if (!isGone(failure)) {
        throw failure;
      }
      // The request that came first may be this very one, whose reply was lost.
      news = maybeDone(failure) ? news : GONE;
    }
    await list.returnWith(news);
  });

  /**
   * Stores one, fetches its revocations, and opens its screen.
   * @param {object} request
   * @param {() => void} stored called as soon as it is
   */
  async function add(request, stored) {
    progress(FETCHING);
    /** @type {T} */
    const added = await call("POST", path, request);
    stored();
    // If this fails, the screen says that they are out of date, and the schedule tries again.
    justAdded = await tryOnce("POST", `${path}/${added.id}/pull`);
    await leaveFor(`#${name}/${added.id}`);
    notify(t("Added: {name}", { name: added.name }));
  }

  return { one: task(show), removal: task(showRemoval), add };
}
