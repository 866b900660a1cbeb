// A list of up to some thousand authorities. The server gives them in the order of their
// identifiers, so they are all read, and are sorted, searched and paged here.

import { byId } from "../../js/dom.js";
import { locale } from "../../js/formats.js";
import { call } from "../common/api.js";
import { showTable } from "../common/controls.js";
import { leaveFor } from "../common/navigation.js";
import { everything, Pager } from "../common/paging.js";
import { notify, on } from "../common/screen.js";
import { t } from "../common/words.js";

/** @import { Visit } from "../common/types.js" */
/** @import { Listed } from "./types.js" */

/**
 * Every row of a route, in pages as large as it gives.
 * @param {string} path
 * @param {string} member the reply's, which holds the rows
 * @returns {Promise<Listed[]>}
 */
export function allOf(path, member) {
  return everything(async (_, after) => {
    /** @type {Record<string, Listed[]> & { next?: string }} */
    const page = await call("GET", after ? `${path}?after=${after}` : path);
    return { items: page[member] ?? [], next: page.next };
  });
}

/** @param {string} text */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

export class Directory {
  #name;
  #read;
  #pager;
  /** @type {Listed[]} */
  #found = [];
  /** @type {Listed[] | undefined} */
  #all;
  #news = "";

  /**
   * @param {string} name its task's, with which its elements' ids start
   * @param {() => Promise<Listed[]>} read
   * @param {string[]} headings
   * @param {(row: Listed) => (string | Node)[]} cells
   */
  constructor(name, read, headings, cells) {
    this.#name = name;
    this.#read = read;
    this.#pager = new Pager(`${name}-pages`, (/** @type {Listed[]} */ rows) => {
      showTable(`${name}-table`, headings, rows.map(cells));
      return t(
        "{n, plural, =0 {No authority} one {# authority found} other {# authorities found}}",
        {
          n: this.#found.length,
        },
      );
    });
    on(`${name}-form`, () => this.#search(true));
  }

  /** @param {Visit} visit */
  async prepare({ anew }) {
    const fromStart = anew || !this.#all;
    const { compare } = new Intl.Collator(locale());
    this.#all = (await this.#read()).sort((one, other) => compare(one.name, other.name));
    const form = byId(`${this.#name}-form`, HTMLFormElement);
    form.hidden = this.#all.length === 0;
    if (anew) {
      form.reset();
    }
    await this.#search(fromStart);
    if (this.#news) {
      notify(this.#news);
      this.#news = "";
    }
  }

  /**
   * The list's address, where this is then said.
   * @param {string} news
   */
  addressWith(news) {
    this.#news = news;
    return `#${this.#name}`;
  }

  /** @param {string} news */
  returnWith(news) {
    return leaveFor(this.addressWith(news));
  }

  /** @param {boolean} fromStart or else the page that showed stays */
  #search(fromStart) {
    const wanted = folded(byId(`${this.#name}-name`, HTMLInputElement).value);
    this.#found = (this.#all ?? []).filter(({ name }) => folded(name).includes(wanted));
    if (!fromStart) {
      return this.#pager.refresh();
    }
    return this.#pager.start(async (limit, after = "0") => {
      const end = Number(after) + limit;
      const next = end < this.#found.length ? String(end) : undefined;
      return { items: this.#found.slice(Number(after), end), next };
    });
  }
}
