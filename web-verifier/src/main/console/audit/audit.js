// Shows the audit trail, a page at a time.

import { announce, byId } from "../../js/dom.js";
import { call, refuseIfAny } from "../common/api.js";
import { showTable } from "../common/controls.js";
import { count, moment } from "../common/formats.js";
import { unreadable } from "../common/problems.js";
import { on } from "../common/screen.js";

/** @import { AuditPage } from "../common/types.js" */

export function auditTask() {
  const [from, to] = [byId("audit-from", HTMLInputElement), byId("audit-to", HTMLInputElement)];
  let next = "";

  /** @param {string} after */
  async function load(after) {
    refuseIfAny(unreadable(byId("audit-form", HTMLFormElement)));
    const given = Object.entries({ from: from.value, to: to.value, after });
    const query = new URLSearchParams(given.filter(([, value]) => value));
    const page = /** @type {AuditPage} */ (await call("GET", `audit?${query}`));
    showTable(
      "audit-entries",
      ["When", "Who", "What", "Details"],
      page.entries.map(({ at, actorName, action, details }) => [
        moment(at),
        actorName,
        action.replace(/[.-]/g, " "),
        Object.entries(details)
          // A card's identifier means nothing to a reader, who has its serial beside it.
          .flatMap(([name, value]) => (name === "card" ? [] : `${name}: ${value}`))
          .join(", "),
      ]),
    );
    next = page.next ?? "";
    byId("audit-more").hidden = !next;
    byId("audit-none").hidden = page.entries.length > 0;
    announce(count(page.entries.length, "event"));
  }

  on("audit-form", () => load(""));
  on("audit-more", async () => {
    await load(next);
    Object.assign(byId("audit-entries"), { tabIndex: -1 }).focus();
  });

  return () => {
    from.value = to.value = new Date().toISOString().slice(0, 10);
    return load("");
  };
}
