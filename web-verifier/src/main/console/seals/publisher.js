// The key that signs the published list: its fingerprints, and rotating it.

import { byId } from "../../js/dom.js";
import { call } from "../common/api.js";
import { showTable } from "../common/controls.js";
import { download } from "../common/downloads.js";
import { on } from "../common/screen.js";
import { t } from "../common/words.js";
import { ask } from "./step.js";
import { inGroups } from "./words.js";

/** @import { Publisher, TaskLine } from "./types.js" */

/** @returns {Promise<Publisher>} */
const read = () => call("GET", "publisher");

/** @returns {TaskLine[]} */
export function publisherTasks() {
  on("publisher-anchor", async () => download("anchor.pem", (await showKeys()).anchor));
  return [
    ["publisher", "auditor", showKeys],
    ["publisher-rotate", "admin", askToRotate],
    ["publisher-unpin", "admin", askToUnpin],
  ];
}

async function showKeys() {
  const keys = await read();
  showTable(
    "publisher-keys",
    [t("State"), t("Fingerprint")],
    keys.pinned.map((key) => [
      key === keys.current ? t("In use") : t("Earlier key, still trusted"),
      inGroups(key),
    ]),
  );
  byId("publisher-earlier").hidden = keys.pinned.length < 2;
  return keys;
}

async function askToRotate() {
  // The request names the outgoing key, so a repeat rotates once.
  const { current } = await read();
  return ask({
    question: t("Replace the key?"),
    effects: [
      t("A new key signs your list from now on. The old key vouches for it, so devices follow."),
      t("No card is affected."),
    ],
    isFinal: true,
    yes: t("Yes, replace it"),
    back: "#publisher",
    take: () => call("POST", "publisher/rotate", { current }),
  });
}

async function askToUnpin() {
  if ((await read()).pinned.length < 2) {
    return "#publisher";
  }
  return ask({
    question: t("Remove the earlier keys?"),
    effects: [
      t(
        "The public page then trusts only the present key. A device with its own copy of the anchor file trusts the earlier keys until you give it the new file.",
      ),
      t("No card is affected."),
    ],
    isFinal: true,
    yes: t("Yes, remove"),
    back: "#publisher",
    take: () => call("POST", "publisher/unpin"),
  });
}
