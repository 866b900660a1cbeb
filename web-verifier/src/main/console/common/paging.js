// Pages through what the server gives a cursor for. Its pages may be short, or empty and not the last.

import { announce, byId, element } from "../../js/dom.js";
import { captioned } from "./formats.js";
import { button, progress } from "./screen.js";
import { t } from "./words.js";

/**
 * @template T
 * @typedef {(limit: number, after?: string) => Promise<{ items: T[], next?: string }>} Source
 */

const PAGE = 50;

/** A page with something on it is filled up for only so many requests. */
const MOST_REQUESTS = 5;

/** @type {(items: unknown[], asked: number) => boolean} */
const isShort = ({ length }, asked) => length === 0 || (length < PAGE && asked < MOST_REQUESTS);

/** The most that a search gives at once. */
const LARGEST_PAGE = 500;

/**
 * Every item, for a download or a count.
 * @template T
 * @param {Source<T>} source
 * @param {number} [enough] no further page is read once there are more than this
 */
export async function everything(source, enough = Number.POSITIVE_INFINITY) {
  /** @type {T[]} */
  const all = [];
  let after;
  do {
    progress(t("Reading the list"));
    const { items, next } = await source(LARGEST_PAGE, after);
    all.push(...items);
    after = next;
  } while (after && all.length <= enough);
  return all;
}

/** @template T */
export class Pager {
  /** @type {Source<T>} */
  #source = async () => ({ items: [] });
  /** @type {(string | undefined)[]} where each page starts, up to the one that shows */
  #starts = [undefined];
  /** @type {string | undefined} */
  #next;
  #show;
  #place = Object.assign(element("p"), { tabIndex: -1 });
  #back = button(t("Previous page"), () => this.#turn(this.#starts.slice(0, -1)));
  #forward = button(t("Next page"), () => this.#turn([...this.#starts, this.#next]));

  /**
   * @param {string} id where the controls go
   * @param {(items: T[]) => string} show shows a page, and says what is on it
   */
  constructor(id, show) {
    this.#show = show;
    byId(id).append(this.#place, this.#back, this.#forward);
  }

  /** Whether the page that shows is the only one. */
  get isWhole() {
    return this.#starts.length === 1 && !this.#next;
  }

  /** @param {Source<T>} source */
  start(source) {
    return this.#load(source, [undefined]);
  }

  /** Reads the page that shows anew. */
  refresh() {
    return this.#load(this.#source, this.#starts);
  }

  all() {
    return everything(this.#source);
  }

  /** @param {(string | undefined)[]} starts */
  async #turn(starts) {
    await this.#load(this.#source, starts);
    // The button that had the focus may be gone.
    this.#place.focus();
  }

  /**
   * @param {Source<T>} source
   * @param {(string | undefined)[]} starts
   */
  async #load(source, starts) {
    let { items, next } = await source(PAGE, starts.at(-1));
    for (let asked = 1; next && isShort(items, asked); asked++) {
      progress(t("Searching"));
      const more = await source(PAGE, next);
      [items, next] = [[...items, ...more.items], more.next];
    }
    [this.#source, this.#starts, this.#next] = [source, starts, next];
    this.#back.hidden = starts.length === 1;
    this.#forward.hidden = !next;
    const content = this.#show(items);
    const page = t("Page {n, number}", { n: starts.length });
    this.#place.textContent = this.isWhole ? content : captioned(page, content);
    announce(this.#place.textContent);
    return items;
  }
}
