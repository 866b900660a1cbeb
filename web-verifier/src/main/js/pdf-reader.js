// Gets the PDF reader when it is first wanted, and reads a PDF's codes with it.

/** @import { Find } from "./types.js" */

import { findsIn, readPicture } from "./reader.js";
import { Unreadable } from "./unreadable.js";

/** Always fetched together, before a PDF is opened. The service worker keeps what passes it. */
const FILES = ["pdf/pages.js", "pdf/worker.js"];

/** Enough for the two at 100 kbit/s. On a slower link the files are kept when they do arrive. */
const FETCH_MS = 60_000;

/** @type {ReturnType<typeof load> | undefined} */
let loading;

/** @type {Record<string, string>} */
const FAULTS = { PasswordException: "pdf-password", RangeError: "too-many" };

function fetchFiles() {
  /** @param {Response} response */
  const whole = (response) => (response.ok ? response.blob() : Promise.reject());
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), FETCH_MS);
  return Promise.all(FILES.map((name) => fetch(name, { signal: abort.signal }).then(whole)))
    .catch(() => [])
    .finally(() => clearTimeout(timer));
}

// The reader may have come before there was a service worker to keep it.
navigator.serviceWorker?.addEventListener("controllerchange", () => loading && fetchFiles());

async function load() {
  // A browser never retries an import that failed, so the files are fetched first.
  const [, worker] = await fetchFiles();
  const library = worker && (await import("./pdf/pages.js").catch(() => null));
  // Starting a worker from its own address makes a browser ask the host for sw.js, and that
  // request would give away the time of a check.
  return worker && library ? { ...library, script: URL.createObjectURL(worker) } : null;
}

/** Null if the reader cannot be fetched, or this browser cannot run it. */
export async function loadPdfReader() {
  loading ??= load();
  const reader = await loading;
  if (!reader) {
    loading = undefined;
  }
  return reader;
}

export async function isPdfReaderKept() {
  try {
    return (await Promise.all(FILES.map((name) => caches.match(name)))).every(Boolean);
  } catch {
    return false; // The browser refuses storage.
  }
}

/**
 * The codes on every page.
 * @param {File} file
 * @param {AbortSignal} stop
 */
export async function findInPdf(file, stop) {
  const reader = await loadPdfReader();
  if (!reader) {
    throw new Unreadable("pdf-reader");
  }
  const data = await file.arrayBuffer();
  /** @type {Find[]} */
  const finds = [];
  let page = 0;
  try {
    stop.throwIfAborted();
    for await (const picture of reader.pagesOf(data, reader.script, stop)) {
      page++;
      finds.push(...findsIn(await readPicture(picture, true)).map((find) => ({ ...find, page })));
    }
  } catch (error) {
    throw new Unreadable(FAULTS[/** @type {Error} */ (error)?.name] ?? "file-type");
  }
  if (finds.length === 0) {
    throw new Unreadable("pdf-without-code");
  }
  return finds;
}
