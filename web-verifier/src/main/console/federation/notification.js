// What this authority notifies to others, and the files that carry it.

import { byId, showList } from "../../js/dom.js";
import { call, Refusal } from "../common/api.js";
import { showFacts } from "../common/controls.js";
import { download } from "../common/downloads.js";
import { on } from "../common/screen.js";
import { t } from "../common/words.js";
import { saidAll } from "../server/said.js";
import { contactFacts, nameFacts, showSeals } from "./facts.js";

/** @import { Fault } from "../common/types.js" */
/** @import { OwnNotification, Seal } from "./types.js" */

export function notificationTask() {
  // The screen is read anew with each file, so that the fingerprints on it are the file's.
  on("notification-file", async () => {
    const notification = await showNotification();
    download("notification.json", JSON.stringify(notification, null, 2));
  });
  on("notification-page", async () => {
    await showNotification();
    /** @type {{ file: Blob }} */
    const { file } = await call("GET", "notification/page");
    download("notification.html", file);
  });

  return async () => {
    try {
      await showNotification();
    } catch (failure) {
      if (!(failure instanceof Refusal) || failure.problem.status !== 409) {
        throw failure;
      }
      // There is no contact or no seal yet.
      showList("notification-warnings", [failure.problem.detail]);
      byId("notification-content").hidden = true;
    }
  };
}

async function showNotification() {
  /** @type {OwnNotification} */
  const notification = await call("GET", "notification");
  /** @type {{ codedWarnings?: Fault[] }} */
  const { codedWarnings } = await call("GET", "notification/warnings");
  /** @type {{ keys: { certificate?: Seal }[] }} */
  const { keys } = await call("GET", "keys");
  const known = new Map(keys.map(({ certificate }) => [certificate?.sha256, certificate]));

  showList("notification-warnings", [...new Set(saidAll(codedWarnings))]);
  showFacts("notification-facts", {
    ...nameFacts(notification),
    ...contactFacts(notification),
    [t("Web address of the revocations")]: notification.statusUrl,
  });
  showSeals(
    "notification-seals",
    notification.certificates.flatMap((seal) => {
      const certificate = known.get(seal.sha256);
      return certificate ? { ...certificate, ...seal } : [];
    }),
  );
  byId("notification-content").hidden = false;
  return notification;
}
