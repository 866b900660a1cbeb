// The token travels in a header that only this script sets, and there are no cookies. A request
// that another site makes the browser send therefore carries no authority.

import { said, saidAll, translated } from "../server/said.js";
import { t } from "./words.js";

/** @import { CardType, Fault, Problem } from "./types.js" */

const TOKEN = "cardseal-console-token";

/** Enough to outlast a brief fault, and few enough that the clerk hears of a lasting one soon. */
const ATTEMPTS = 4;

/** The pause between attempts doubles up to this, so a server that has started is soon noticed. */
const LONGEST_PAUSE_MS = 5000;

/** A server that asks for a longer pause is asked again after this all the same. */
const LONGEST_RETRY_AFTER_MS = 30_000;

/**
 * How long a server that is busy or starting is waited for. Lambda refuses calls while it makes a
 * function's snapshot anew, which can take minutes.
 */
const PATIENCE_MS = 3 * 60_000;

/** API Gateway gives up after 30 seconds, so a longer silence means that no answer will come. */
const LONGEST_SILENCE_MS = 35_000;

/** After this the clerk is told of the wait, and may end it. */
const SLOW_MS = 10_000;

/** A request's progress cannot be watched, so it gets the time that a line of 256 kbit/s needs. */
const SLOWEST_BYTES_PER_MS = 32;

const MAY_BE_DONE = t("It may have done what you asked. Try again: nothing will be done twice.");

/** Gets "starting", "busy" or "slow" while a request waits for the server, and then "answered". */
export const server = new EventTarget();

let waiting = new AbortController();

/** Ends the requests that are under way. */
export function stopWaiting() {
  waiting.abort();
  waiting = new AbortController();
}

/** The most cards that one request may check, issue or fetch. */
export const BATCH = 100;

/** A request or an entry was refused, with a sentence for the clerk. */
export class Refusal extends Error {
  /**
   * @param {Problem} problem
   * @param {boolean} [maybeDone] the server may have acted on an attempt whose reply was lost
   */
  constructor(problem, maybeDone = false) {
    super(problem.detail);
    this.problem = problem;
    this.maybeDone = maybeDone;
  }
}

/** @param {unknown} failure */
export const maybeDone = (failure) => failure instanceof Refusal && failure.maybeDone;

/**
 * Refuses an entry, unless it has no faults.
 * @param {Fault[]} faults
 */
export function refuseIfAny(faults) {
  if (faults[0]) {
    throw new Refusal({ ...faults[0], errors: faults });
  }
}

/** A token, or the secret of a person's session. */
export const token = {
  get: () => sessionStorage.getItem(TOKEN),
  set: (/** @type {string} */ value) => sessionStorage.setItem(TOKEN, value),
  isSession: () => sessionStorage.getItem(TOKEN)?.startsWith("css_") ?? false,
  forget: () => sessionStorage.removeItem(TOKEN),
};

/**
 * As {@link exchange}, for the reply's content alone.
 * @template T
 * @param {string} method
 * @param {string} path
 * @param {object} [content]
 * @returns {Promise<T>}
 */
export async function call(method, path, content) {
  return (await exchange(method, path, content)).json;
}

/**
 * Asks once, for what a screen can do without.
 * @template T
 * @param {string} method
 * @param {string} path
 * @param {object} [content]
 * @returns {Promise<T | undefined>}
 */
export async function tryOnce(method, path, content) {
  const reply = await send(method, path, content, waiting.signal).catch(() => undefined);
  return reply?.status === 200 ? reply.json : undefined;
}

/**
 * Calls the API, and retries after a temporary failure. Every route is safe to repeat. A reply that
 * is not JSON is given as the member `file`. `repeated` says that an earlier attempt may have done
 * the work.
 * @param {string} method
 * @param {string} path below /v1/
 * @param {object} [content]
 */
export async function exchange(method, path, content) {
  const deadline = Date.now() + PATIENCE_MS;
  const stopped = waiting.signal;
  const advice = method === "GET" ? t("Try again in a moment.") : MAY_BE_DONE;
  let detail = `${t("The server does not answer.")} ${advice}`;
  let repeated = false;
  for (let attempt = 1, failures = 0; failures < ATTEMPTS && !stopped.aborted; attempt++) {
    const reply = await send(method, path, content, stopped).catch((failure) => {
      // A silence has cost the clerk far more time than a broken connection.
      failures += failure?.name === "AbortError" ? 1 : 0;
    });
    if (reply && reply.status < 500 && reply.status !== 429) {
      server.dispatchEvent(new Event("answered"));
      if (reply.status < 300) {
        return { ...reply, repeated };
      }
      const problem = { detail: t("The server refused."), ...reply.json, status: reply.status };
      throw new Refusal(translated(problem), repeated);
    }
    let pause = Math.min(100 * 2 ** attempt, LONGEST_PAUSE_MS);
    const busy = reply?.status === 429 || reply?.json.code === "busy";
    repeated ||= !busy;
    // A failure without a detail comes from the host in front of Cardseal, which is starting.
    if (reply && (busy || !reply.json.detail) && Date.now() < deadline) {
      server.dispatchEvent(new Event(busy ? "busy" : "starting"));
      pause = Math.max(pause, Math.min(reply.retryAfterMs, LONGEST_RETRY_AFTER_MS));
    } else {
      failures++;
      detail = reply?.json.detail ? said(reply.json) : detail;
    }
    await rest(failures < ATTEMPTS && !stopped.aborted ? pause : 0, stopped);
  }
  detail = stopped.aborted ? `${t("You stopped waiting for the server.")} ${advice}` : detail;
  throw new Refusal({ detail }, repeated);
}

/**
 * @param {number} milliseconds
 * @param {AbortSignal} stopped
 */
function rest(milliseconds, stopped) {
  return new Promise((resume) => {
    setTimeout(resume, milliseconds);
    stopped.addEventListener("abort", resume, { once: true });
  });
}

/**
 * One attempt, which is given up when the server falls silent, even in the middle of its reply.
 * @param {string} method
 * @param {string} path
 * @param {object | undefined} content
 * @param {AbortSignal} stopped
 */
async function send(method, path, content, stopped) {
  const body = content && JSON.stringify(content);
  const attempt = new AbortController();
  const abort = () => attempt.abort();
  const slow = setTimeout(() => server.dispatchEvent(new Event("slow")), SLOW_MS);
  let silence = setTimeout(abort, LONGEST_SILENCE_MS + (body?.length ?? 0) / SLOWEST_BYTES_PER_MS);
  stopped.addEventListener("abort", abort);
  try {
    const response = await fetch(`../v1/${path}`, {
      method,
      headers: { authorization: `Bearer ${token.get()}`, "content-type": "application/json" },
      body,
      credentials: "omit",
      redirect: "error",
      signal: attempt.signal,
    });
    const file = await received(response, () => {
      clearTimeout(silence);
      silence = setTimeout(abort, LONGEST_SILENCE_MS);
    });
    const isJson = response.headers.get("content-type")?.includes("json") && file.size > 0;
    return {
      status: response.status,
      json: isJson ? JSON.parse(await file.text()) : response.ok ? { file } : {},
      retryAfterMs: 1000 * (Number(response.headers.get("retry-after")) || 0),
    };
  } finally {
    clearTimeout(slow);
    clearTimeout(silence);
    stopped.removeEventListener("abort", abort);
  }
}

/**
 * @param {Response} response
 * @param {() => void} heard called for each part that arrives
 */
async function received(response, heard) {
  const reader = response.body?.getReader();
  const parts = [];
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    parts.push(part.value);
    heard();
  }
  return new Blob(parts);
}

/** @returns {Promise<CardType[]>} */
export async function cardTypes() {
  return /** @type {{ types: CardType[] }} */ (await call("GET", "types")).types;
}

/**
 * What a clerk should know of a type's design, in their language. An admin may have changed it.
 * @param {CardType} wanted
 */
export async function noticesOf(wanted) {
  /** @type {{ types: CardType[] } | undefined} */
  const current = await tryOnce("GET", "types");
  return saidAll((current?.types.find(({ type }) => type === wanted.type) ?? wanted).codedNotices);
}

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
export function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () =>
      reject(
        new Refusal({
          detail: t("The file has been changed or moved. Choose it again."),
          code: "file-changed",
        }),
      );
    reader.readAsDataURL(blob.slice());
  });
}

/** @param {string} text */
export function fromBase64(text) {
  return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
}
