// The device's trust data: which keys are pinned, when to refresh, and verifying against it.

/** @import { Bytes, Outcome, Session } from "./verifier/compiled.js" */
/** @import { Verdict } from "./types.js" */

import { download, openSession, storeAnchor, storedAnchor } from "./verifier/index.js";

/** Refreshes go by the clock, never by a scan, so that the host cannot tell when one is made. */
const REFRESH_MS = 5 * 60_000;

/** How long after a refresh begins a check waits for it, if there is older data to go by. */
const REFRESH_WAIT_MS = 2000;

/** Room for hundreds of keys, where a real anchor.pem has one or two. */
const MAX_ANCHOR_BYTES = 64 << 10;

/** The same as TrustFile.MAX_BYTES, checked here before the file is read into memory. */
const MAX_TRUST_FILE_BYTES = 64 << 20;

export class Trust {
  /** @type {Session | null} */
  #session = null;
  #anchor = "";
  #onChange;
  #loaded = this.#load();
  /** @type {Promise<unknown>} */
  #queue = this.#loaded;
  /** @type {Promise<unknown>} */
  #refreshWait = this.#loaded;
  #lastRefresh = 0;

  /**
   * How the last refresh ended.
   * @type {Outcome | undefined}
   */
  outcome;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    const refreshIfDue = () => {
      if (Math.abs(Date.now() - this.#lastRefresh) >= REFRESH_MS) {
        this.refresh();
      }
    };
    // Looks at the clock often, because a long timer would stand still while a phone sleeps.
    setInterval(refreshIfDue, 5000);
    addEventListener("online", () => this.refresh());
    this.#loaded.then(onChange);
    this.refresh();
  }

  get summary() {
    return this.#session?.summary() ?? null;
  }

  refresh() {
    this.#lastRefresh = Date.now();
    const done = this.#enqueue(async () => {
      await this.#followAnchor();
      return this.#session?.refresh() ?? "UNAVAILABLE";
    });
    this.#refreshWait = Promise.race([
      done,
      new Promise((end) => setTimeout(end, REFRESH_WAIT_MS)),
    ]);
    return done;
  }

  /** @param {File} file */
  refreshFrom(file) {
    return this.#enqueue(async () => {
      if (file.size > MAX_TRUST_FILE_BYTES) {
        return "MALFORMED";
      }
      return this.#session?.refreshFrom(new Int8Array(await file.arrayBuffer())) ?? "UNAVAILABLE";
    });
  }

  /**
   * Judges a code by the device's clock and time zone.
   * @param {Bytes} code
   * @returns {Promise<Verdict>}
   */
  async verify(code) {
    await this.#loaded;
    await (this.summary ? this.#refreshWait : this.#queue);
    const now = new Date();
    const json = await this.#session?.verify(
      code,
      Math.floor(now.getTime() / 1000),
      now.getTimezoneOffset() * -60,
    );
    const verdict = json && JSON.parse(json);
    if (verdict && (this.summary || verdict.status !== "UNKNOWN_SIGNER")) {
      return verdict;
    }
    const reason = { code: "no-trust-data", arguments: [] };
    return { ...verdict, status: "UNKNOWN_SIGNER", codes: { reason, warnings: [] } };
  }

  async #load() {
    const stored = await storedAnchor();
    this.#anchor = stored ?? "";
    this.#session = openSession(this.#anchor);
    await this.#session?.load();
  }

  /**
   * Switches to a changed anchor.pem, but only once it verifies the host's list. After a damaged
   * file, or a rotation that is half deployed, the device then keeps its keys and data.
   */
  async #followAnchor() {
    const bytes = await download("anchor.pem", MAX_ANCHOR_BYTES);
    const offered = bytes ? new TextDecoder().decode(bytes) : this.#anchor;
    const session = offered === this.#anchor ? null : openSession(offered);
    if (session && (!this.#session || (await session.tryAnchors()) === "")) {
      await storeAnchor(offered);
      await session.load();
      this.#anchor = offered;
      this.#session = session;
    }
  }

  /**
   * Runs changes one at a time, across tabs too, so that none deletes another's downloads.
   * @param {() => Promise<Outcome>} change
   */
  #enqueue(change) {
    const alone = async () => {
      let ran = false;
      const run = () => {
        ran = true;
        return change();
      };
      // A browser that refuses storage refuses locks too, and then there is nothing to guard.
      return navigator.locks.request("cardseal-trust", run).catch((error) => {
        return ran ? Promise.reject(error) : change();
      });
    };
    const done = this.#queue
      .then(alone)
      .catch(() => /** @type {const} */ ("UNAVAILABLE"))
      .then((outcome) => {
        this.outcome = outcome;
        this.#onChange();
        return outcome;
      });
    this.#queue = done;
    return done;
  }
}
