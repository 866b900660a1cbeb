// Joins the page's parts.

/** @import { Outcome } from "./verifier/compiled.js" */

import { Checker } from "./checker.js";
import { startCues } from "./cues.js";
import { announce, byId, show } from "./dom.js";
import { onChosen, onDroppedOrPasted } from "./input.js";
import { startLanguage, text } from "./language.js";
import { startOffline } from "./offline.js";
import { readerSettled } from "./reader.js";
import { Trust } from "./trust.js";
import { drawTrust, explain } from "./trust-view.js";

/** How often the time and the age of the trust data are redrawn. */
const CLOCK_MS = 10_000;

function start() {
  const trust = new Trust(() => {
    drawTrust(trust);
    checker.recheck();
  });
  const checker = new Checker(trust);

  /** @param {Promise<Outcome>} refreshing */
  const report = async (refreshing) => {
    show("data-outcome", "…");
    const sentence = explain(await refreshing);
    show("data-outcome", sentence);
    announce(sentence);
  };
  byId("refresh").onclick = () => report(trust.refresh());
  onChosen("trust-file", ([file]) => file && report(trust.refreshFrom(file)));

  onChosen("file", (files) => checker.checkFiles(files));
  onChosen("folder", (files) => checker.checkFiles(files));
  onDroppedOrPasted((files) => checker.checkFiles(files));
  startCues();
  startLanguage(() => {
    show("data-outcome", "");
    drawTrust(trust);
    checker.redraw();
  });
  setInterval(() => drawTrust(trust), CLOCK_MS);
  // Installing waits for the reader, so that it finds the reader's files in the browser's cache.
  readerSettled().then(() => startOffline(() => drawTrust(trust)));
}

// Browsers offer cryptography and the camera only to a page that came over HTTPS.
if (isSecureContext && "OffscreenCanvas" in window && "locks" in navigator) {
  start();
} else {
  document.body.dataset.screen = "unusable";
  startLanguage(() => show("unusable", text("unusable")));
}
