// The cards that are about to expire and have no successor yet, to renew singly or from a table.

import { byId, show } from "../../js/dom.js";
import { downloadCards, INCOMPLETE, searching, showCards } from "../card/list.js";
import { link, offerTypesInList } from "../common/controls.js";
import { downloadTable, fileName } from "../common/downloads.js";
import { isoDay } from "../common/formats.js";
import { Pager } from "../common/paging.js";
import { filledIn } from "../common/problems.js";
import { may } from "../common/roles.js";
import { on } from "../common/screen.js";
import { loadTypes, typeOf } from "../common/type-list.js";
import { t } from "../common/words.js";
import { typeName } from "../server/labels.js";
import { taggedHeader } from "../spreadsheet/columns.js";

/** @import { Card, CardType, Visit } from "../common/types.js" */

/** The columns whose values a new card takes over, as far as they are known. */
const CARRIED = /** @type {const} */ (["givenName", "familyName", "dateOfBirth", "reference"]);

export function expiringTask() {
  /** @type {CardType | undefined} that of the list, whatever the form has since been set to */
  let listed;
  const pager = new Pager("expiring-pages", showPage);

  async function load() {
    const criteria = filledIn("expiring-form");
    await pager.start(
      searching(criteria, ({ cards, incomplete }) => {
        show("expiring-incomplete", incomplete ? INCOMPLETE : "");
        return cards.filter((card) => card.expires && !card.revokedAt && !card.replacedBy);
      }),
    );
    listed = typeOf(criteria);
    byId("expiring-issue").setAttribute("href", `#table/${listed.type}`);
  }

  offerTypesInList("expiring-type");
  on("expiring-form", load);
  on("expiring-save", async () => downloadCards(t("Cards about to expire"), await pager.all()));
  on("expiring-table", async () => listed && downloadRenewals(listed, await pager.all()));

  return async (/** @type {Visit} */ { anew, id }) => {
    if (!anew && listed) {
      await pager.refresh();
      return;
    }
    await loadTypes();
    const choice = byId("expiring-type", HTMLSelectElement);
    if ([...choice.options].some(({ value }) => value === id)) {
      choice.value = id;
    }
    const now = new Date();
    const endOfNextMonth = new Date(now.getFullYear(), now.getMonth() + 2, 0);
    byId("expiring-from", HTMLInputElement).value = isoDay(now);
    byId("expiring-to", HTMLInputElement).value = isoDay(endOfNextMonth);
    await load();
  };
}

/** @param {Card[]} cards */
function showPage(cards) {
  showCards("expiring-cards", cards, {
    [t("Type of card")]: null,
    ...(may("issuer") && { [t("Renew")]: renewal }),
  });
  byId("expiring-saving").hidden = cards.length === 0;
  return t("{n, plural, one {# card} other {# cards}} to renew", { n: cards.length });
}

/** @param {Card} card */
function renewal({ id, serial }) {
  const made = link(t("Renew"), `#renew/${id}`);
  made.setAttribute("aria-label", t("Renew card {serial}", { serial }));
  return made;
}

/**
 * It has each main column of the form, so that none is forgotten, such as the right to assistance.
 * @param {CardType} type
 * @param {Card[]} cards
 */
function downloadRenewals({ type, columns, tableColumns }, cards) {
  const renews = tableColumns.filter(({ name }) => name === "renews");
  const main = columns.filter(
    ({ name, section, sentAs }) => sentAs !== "PICTURE" && (!section || name === "reference"),
  );
  const carried = main.map(({ name }) => CARRIED.find((each) => each === name));
  downloadTable(fileName(`${t("Renew")} ${typeName(type)}`), [
    [...renews, ...main].map(taggedHeader),
    ...cards.map((card) => [card.serial, ...carried.map((name) => name && card[name])]),
  ]);
}
