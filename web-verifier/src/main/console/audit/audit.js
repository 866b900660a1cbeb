// Shows the audit trail by card, person, action and day, the newest entry first.

import { byId, show } from "../../js/dom.js";
import { INCOMPLETE } from "../card/list.js";
import { call } from "../common/api.js";
import { offerInList } from "../common/controls.js";
import { downloadTable, fileName } from "../common/downloads.js";
import { isoDay, zoneName } from "../common/formats.js";
import { everything, Pager } from "../common/paging.js";
import { filledIn } from "../common/problems.js";
import { on } from "../common/screen.js";
import { t } from "../common/words.js";
import { staffName } from "../staff/names.js";
import { everyone } from "../staff/staff.js";
import { ACTIONS, actionOf } from "./actions.js";
import { detailsOf } from "./details.js";
import { actorOf, showEntries } from "./entries.js";

/** @import { Source } from "../common/paging.js" */
/** @import { AuditEntry, AuditPage, Visit } from "../common/types.js" */

export function auditTask() {
  const pager = new Pager("audit-pages", (/** @type {AuditEntry[]} */ entries) => {
    showEntries("audit-entries", entries);
    return entries.length
      ? t("{n, plural, one {# event} other {# events}}", { n: entries.length })
      : t("No event was found.");
  });

  offerInList("audit-action", [
    { value: "", meaning: t("Anything") },
    ...Object.entries(ACTIONS).map(([value, meaning]) => ({ value, meaning })),
  ]);

  on("audit-form", () => pager.start(asked()));

  on("audit-save", async () => {
    const entries = await everything(asked());
    downloadTable(fileName(t("Audit trail")), [
      [`${t("When")} (${zoneName()})`, t("Who"), t("What"), t("Card"), t("Details")],
      ...entries.map((entry) => [
        inSpreadsheetForm(new Date(entry.at)),
        actorOf(entry),
        actionOf(entry),
        entry.details.serial,
        detailsOf(entry),
      ]),
    ]);
  });

  return async (/** @type {Visit} */ { anew }) => {
    if (anew) {
      byId("audit-form", HTMLFormElement).reset();
    }
    await offerPeople();
    await pager.start(asked());
  };
}

/**
 * A local time in the one form that spreadsheets read in every language.
 * @param {Date} when
 */
const inSpreadsheetForm = (when) => `${isoDay(when)} ${when.toLocaleTimeString("en-GB")}`;

/** @returns {Source<AuditEntry>} the entries that the form asks for */
function asked() {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const filters = { ...filledIn("audit-form"), zone, order: "newest" };
  show("audit-caption", t("Events, newest first ({zone})", { zone: zoneName() }));
  return async (limit, after) => {
    const query = new URLSearchParams({ ...filters, limit: `${limit}`, ...(after && { after }) });
    /** @type {AuditPage} */
    const { entries, next, incomplete } = await call("GET", `audit?${query}`);
    show("audit-incomplete", incomplete ? INCOMPLETE : "");
    return { items: entries, next };
  };
}

async function offerPeople() {
  /** @type {{ tokens: { id: string, name: string, state: string }[] }} */
  const { tokens } = await call("GET", "tokens");
  const people = [...tokens, ...(await everyone())].map(({ id, name, state }) => ({
    value: id,
    meaning: ["active", "invited"].includes(state)
      ? staffName(name)
      : t("{name} (no access now)", { name: staffName(name) }),
  }));
  offerInList("audit-actor", [
    { value: "", meaning: t("Anyone") },
    ...people.sort((one, other) => one.meaning.localeCompare(other.meaning)),
    { value: "system", meaning: t("Cardseal itself") },
  ]);
}
