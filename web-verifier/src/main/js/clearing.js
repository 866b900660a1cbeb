// Decides when a result has been left unread for long enough to take it off the screen.

import { announce, byId } from "./dom.js";
import { text } from "./language.js";

/** How long a result stays untouched before the warning. */
const IDLE_MS = 40_000;

/** How long the warning must have been in view. WCAG 2.2.1 asks for twenty seconds. */
const NOTICE_MS = 20_000;

/** A phone that has been put away this long must not wake with the last card's name and colour. */
const AWAY_MS = 10 * 60_000;

/** The signs that someone is reading. */
const ACTIVITY = ["pointerdown", "pointermove", "keydown", "wheel", "scroll", "focusin"];

const notice = byId("clearing");
const keep = byId("keep");

export class Clearing {
  /** When the reader was last active, or null while there is no result. @type {number | null} */
  #active = null;
  /** Since when the warning has been in view without a break. @type {number | null} */
  #seen = null;
  #hidden = false;
  #clear;

  /** @param {() => void} clear */
  constructor(clear) {
    this.#clear = clear;
    for (const type of ACTIVITY) {
      addEventListener(type, (event) => this.#noteActivity(event), { passive: true });
    }
    visualViewport?.addEventListener("scroll", (event) => this.#noteActivity(event));
    keep.onclick = () => {
      this.start();
      byId("answer").focus({ preventScroll: true });
    };
    document.addEventListener("visibilitychange", () => this.#look());
    setInterval(() => this.#look(), 1000);
  }

  start() {
    this.stop();
    this.#active = Date.now();
  }

  stop() {
    this.#active = null;
    this.#seen = null;
    notice.hidden = true;
  }

  /** A warning that is up stays, as it must not vanish from under a finger that goes to press it. */
  #noteActivity(/** @type {Event} */ { type, target }) {
    if (this.#active === null) {
      return;
    }
    const elsewhere = !(target instanceof Node && notice.contains(target));
    if (notice.hidden || (type === "pointerdown" && elsewhere)) {
      this.start();
    } else {
      this.#active = Date.now();
    }
  }

  /** Reads the clock, as timers stop while a phone sleeps. */
  #look() {
    const wasAway = this.#hidden;
    this.#hidden = document.hidden;
    if (this.#active === null) {
      return;
    }
    const now = Date.now();
    const idle = now - this.#active;
    if (idle >= IDLE_MS && notice.hidden) {
      notice.hidden = false;
      announce(`${text("clearing")} ${text("keep")}?`);
    }
    this.#seen = isInView(keep) ? (this.#seen ?? now) : null;
    const warned = now - (this.#seen ?? now) >= NOTICE_MS && idle >= IDLE_MS + NOTICE_MS;
    if (warned || (wasAway && idle >= AWAY_MS)) {
      this.#clear();
    }
  }
}

/**
 * Whether the middle of a part is on the screen, which may be magnified.
 * @param {HTMLElement} part
 */
function isInView(part) {
  const box = part.getBoundingClientRect();
  const {
    offsetLeft = 0,
    offsetTop = 0,
    width = innerWidth,
    height = innerHeight,
  } = visualViewport ?? {};
  const x = box.left + box.width / 2 - offsetLeft;
  const y = box.top + box.height / 2 - offsetTop;
  return !document.hidden && box.height > 0 && x >= 0 && x <= width && y >= 0 && y <= height;
}
