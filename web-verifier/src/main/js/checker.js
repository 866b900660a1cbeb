// The page's one task: from the start screen, through the camera or a file, to a verdict and back.

/** @import { Key } from "./language.js" */
/** @import { Trust } from "./trust.js" */
/** @import { Verdict } from "./types.js" */
/** @import { Bytes } from "./verifier/compiled.js" */

import { cameraProblem, scan } from "./camera.js";
import { cue } from "./cues.js";
import { announce, byId, show } from "./dom.js";
import { codesIn, Unreadable } from "./files.js";
import { text } from "./language.js";
import { answerTo, drawVerdict, eraseVerdict, spoken } from "./verdict-view.js";

/** How long a result stays. WCAG 2.2.1 asks for twenty seconds in which to extend a limit. */
const SHOWN_MS = 60_000;
const NOTICE_MS = 20_000;

export class Checker {
  #trust;
  /** Signalled when the screen is left, so that a slow verdict is never shown for the next card. */
  #screen = new AbortController();
  /** @type {{ codes: Bytes[], verdict: Verdict, until: number } | null} */
  #result = null;
  /** @type {Key | null} */
  #problem = null;

  /** @param {Trust} trust */
  constructor(trust) {
    this.#trust = trust;
    byId("scan").onclick = () => this.#scan();
    byId("stop").onclick = () => this.#reset();
    byId("clear").onclick = () => this.#reset();
    byId("keep").onclick = () => this.#keep();
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#stopCamera());
    addEventListener("pagehide", () => this.#enter("start"));
    document.addEventListener("visibilitychange", () => {
      this.#countDown();
      if (document.hidden) {
        this.#stopCamera();
      }
    });
    setInterval(() => this.#countDown(), 1000);
  }

  /** @param {File[]} files */
  async checkFiles(files) {
    await this.#check(() => codesIn(files));
  }

  /** Judges the card on the screen again, since the trust data may have changed. */
  async recheck() {
    const result = this.#result;
    if (result?.codes.length) {
      const verdict = await this.#judge(result.codes);
      if (result === this.#result && JSON.stringify(verdict) !== JSON.stringify(result.verdict)) {
        this.#present(result.codes, verdict);
      }
    }
  }

  redraw() {
    show("scan", text(this.#result ? "scan.next" : "scan"));
    show("camera-problem", this.#problem ? text(this.#problem) : "");
    if (this.#result) {
      drawVerdict(this.#result.verdict);
    }
  }

  /** @param {"start" | "camera" | "checking" | "result"} name */
  #enter(name) {
    this.#screen.abort();
    this.#screen = new AbortController();
    this.#result = null;
    this.#problem = null;
    eraseVerdict();
    byId("announcer").replaceChildren();
    byId("clearing").hidden = true;
    document.body.dataset.screen = name;
    this.redraw();
    return this.#screen.signal;
  }

  #reset() {
    this.#enter("start");
    byId("scan").focus();
  }

  #stopCamera() {
    if (document.body.dataset.screen === "camera") {
      this.#reset();
    }
  }

  async #scan() {
    const left = this.#enter("camera");
    show("hint", text("camera.searching"));
    byId("stop").focus({ preventScroll: true });
    scrollTo(0, 0);
    try {
      const codes = await scan(left);
      if (!left.aborted) {
        await this.#check(async () => codes);
      }
    } catch (error) {
      if (!left.aborted) {
        this.#enter("start");
        this.#problem = cameraProblem(error);
        this.redraw();
        byId("camera-problem").focus();
      }
    }
  }

  /** @param {() => Promise<Bytes[]>} read */
  async #check(read) {
    const left = this.#enter("checking");
    announce(text("checking"));
    /** @type {Bytes[]} */
    let codes = [];
    let verdict;
    try {
      codes = await read();
      verdict = await this.#judge(codes);
    } catch (error) {
      const code = error instanceof Unreadable ? error.message : "failed";
      verdict = { status: "UNREADABLE", codes: { reason: { code, arguments: [] }, warnings: [] } };
    }
    if (!left.aborted) {
      this.#present(codes, verdict);
    }
  }

  /**
   * The verdict on the first code that is a card's.
   * @param {Bytes[]} codes
   */
  async #judge(codes) {
    const verdicts = await Promise.all(codes.map((code) => this.#trust.verify(code)));
    const cards = verdicts.filter(({ type }) => type);
    const verdict = /** @type {Verdict} */ (cards[0] ?? verdicts[0]);
    if (cards.length > 1) {
      verdict.codes.warnings.unshift({ code: "several-codes", arguments: [] });
    }
    return verdict;
  }

  /**
   * @param {Bytes[]} codes
   * @param {Verdict} verdict
   */
  #present(codes, verdict) {
    this.#enter("result");
    this.#result = { codes, verdict, until: Date.now() + SHOWN_MS };
    this.redraw();
    byId("answer").focus({ preventScroll: true });
    scrollTo(0, 0);
    byId("verdict").scrollIntoView({ block: "nearest" });
    announce(spoken(verdict));
    cue(answerTo(verdict));
  }

  #keep() {
    if (this.#result) {
      this.#result.until = Date.now() + SHOWN_MS;
      byId("clearing").hidden = true;
      byId("answer").focus({ preventScroll: true });
    }
  }

  /** Reads the clock, as timers stop while a phone sleeps and a name must be gone when it wakes. */
  #countDown() {
    const remaining = (this.#result?.until ?? Infinity) - Date.now();
    if (remaining <= 0) {
      this.#reset();
      announce(text("cleared"));
    } else if (remaining <= NOTICE_MS + 1000 && byId("clearing").hidden) {
      byId("clearing").hidden = false;
      announce(`${text("clearing")} ${text("keep")}?`);
    }
  }
}
