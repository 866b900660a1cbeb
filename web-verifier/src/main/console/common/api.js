// The token travels in a header that only this script sets, and there are no cookies. A request
// that another site makes the browser send therefore carries no authority.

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

/** Gets the event "starting" or "busy" while a request waits for the server, and then "answered". */
export const server = new EventTarget();

/** The most cards that one request may check, issue or fetch. */
export const BATCH = 100;

/** A request or an entry was refused, with a sentence for the clerk. */
export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * Refuses an entry, unless it has no faults.
 * @param {Fault[]} faults
 */
export function refuseIfAny(faults) {
  if (faults[0]) {
    throw new Refusal({ ...faults[0], errors: faults });
  }
}

export const token = {
  get: () => sessionStorage.getItem(TOKEN),
  set: (/** @type {string} */ value) => sessionStorage.setItem(TOKEN, value),
  forget: () => sessionStorage.removeItem(TOKEN),
};

/**
 * Calls the API, and retries after a temporary failure. Every route is safe to repeat. A reply that
 * is not JSON is given as the member `file`.
 * @template T
 * @param {string} method
 * @param {string} path below /v1/
 * @param {object} [content]
 * @returns {Promise<T>}
 */
export async function call(method, path, content) {
  const deadline = Date.now() + PATIENCE_MS;
  let detail = "The server does not answer. Try again in a moment: nothing will be issued twice.";
  for (let attempt = 1, failures = 0; failures < ATTEMPTS; attempt++) {
    const reply = await send(method, path, content).catch(() => undefined);
    if (reply && reply.status < 500 && reply.status !== 429) {
      server.dispatchEvent(new Event("answered"));
      if (reply.status < 300) {
        return reply.json;
      }
      throw new Refusal({ detail: "The server refused.", ...reply.json, status: reply.status });
    }
    let pause = Math.min(100 * 2 ** attempt, LONGEST_PAUSE_MS);
    const busy = reply?.status === 429 || reply?.json.code === "busy";
    // A failure without a detail comes from the host in front of Cardseal, which is starting.
    if (reply && (busy || !reply.json.detail) && Date.now() < deadline) {
      server.dispatchEvent(new Event(busy ? "busy" : "starting"));
      pause = Math.max(pause, Math.min(reply.retryAfterMs, LONGEST_RETRY_AFTER_MS));
    } else {
      failures++;
      detail = reply?.json.detail ?? detail;
    }
    await new Promise((resume) => setTimeout(resume, pause));
  }
  throw new Refusal({ detail });
}

/**
 * @param {string} method
 * @param {string} path
 * @param {object} [content]
 */
async function send(method, path, content) {
  const response = await fetch(`../v1/${path}`, {
    method,
    headers: { authorization: `Bearer ${token.get()}`, "content-type": "application/json" },
    body: content && JSON.stringify(content),
    credentials: "omit",
    redirect: "error",
  });
  const isJson = response.headers.get("content-type")?.includes("json") && response.status !== 204;
  const file = response.ok && !isJson ? { file: await response.blob() } : {};
  return {
    status: response.status,
    json: isJson ? await response.json() : file,
    retryAfterMs: 1000 * (Number(response.headers.get("retry-after")) || 0),
  };
}

/** @returns {Promise<CardType[]>} */
export async function cardTypes() {
  return /** @type {{ types: CardType[] }} */ (await call("GET", "types")).types;
}

/**
 * What a clerk should know of a type's design. An admin may have changed it since the sign-in.
 * @param {CardType} wanted
 */
export async function noticesOf(wanted) {
  const current = await cardTypes().catch(() => []);
  return (current.find(({ type }) => type === wanted.type) ?? wanted).notices;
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
      reject(new Refusal({ detail: "The file has been changed or moved. Choose it again." }));
    reader.readAsDataURL(blob.slice());
  });
}

/** @param {string} text */
export function fromBase64(text) {
  return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
}
