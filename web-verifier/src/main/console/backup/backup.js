// Downloads a backup, and says when the last one was made.

import { byId, show, showList } from "../../js/dom.js";
import { locale } from "../../js/formats.js";
import { Refusal } from "../common/api.js";
import { download } from "../common/downloads.js";
import { captioned, moment } from "../common/formats.js";
import { notify, on, progress } from "../common/screen.js";
import { t } from "../common/words.js";
import { makeBackup } from "./backup-file.js";
import { lastBackup } from "./last.js";

const SHORTEST_PASSWORD = 8;

const MAKING = t("Making the backup");

export function backupTask() {
  const form = byId("backup-form", HTMLFormElement);

  on(form, async () => {
    const password = typedPassword();
    showList("backup-warnings", []);
    progress(MAKING);
    const { file, damaged } = await makeBackup(password, (bytes) =>
      progress(captioned(MAKING, megabytes(bytes))),
    );
    download("cardseal.backup", file);
    form.reset();
    showLast(new Date().toISOString());
    notify(t("The backup is in your downloads. Move it to a safe place."));
    if (damaged.length) {
      const lacking = t(
        "{n, plural, one {# stored file is} other {# stored files are}} damaged, and not in the backup. Keep your earlier backup too.",
        { n: damaged.length },
      );
      showList("backup-warnings", [lacking]);
      byId("backup-warnings").focus();
    }
  });

  return async () => {
    form.reset();
    showList("backup-warnings", []);
    showLast(await lastBackup());
  };
}

/** The command drops spaces at the ends of a password in its environment, so none may be there. */
function typedPassword() {
  const { value } = byId("backup-password", HTMLInputElement);
  if (value.length < SHORTEST_PASSWORD || value !== value.trim()) {
    const detail = t("Use at least 8 characters, with no space at either end.");
    throw new Refusal({ field: "password", detail });
  }
  if (value !== byId("backup-again", HTMLInputElement).value) {
    throw new Refusal({ field: "again", detail: t("The two passwords differ.") });
  }
  return value;
}

/** @param {string | undefined} instant */
function showLast(instant) {
  show(
    "backup-last",
    instant
      ? t("The last was made on {date}.", { date: moment(instant) })
      : t("No backup has been made yet."),
  );
}

/** @param {number} bytes */
const megabytes = (bytes) =>
  (bytes / 1e6).toLocaleString(locale(), {
    style: "unit",
    unit: "megabyte",
    maximumFractionDigits: 1,
  });
