// Finds cards. What is searched for stays in this page's memory, as it may be a name.

import { byId, element, show, visible } from "../../js/dom.js";
import { downloadCards, INCOMPLETE, searching, showCards } from "../card/list.js";
import { Refusal } from "../common/api.js";
import { offerTypesInList } from "../common/controls.js";
import { captioned, day } from "../common/formats.js";
import { go } from "../common/navigation.js";
import { Pager } from "../common/paging.js";
import { filledIn } from "../common/problems.js";
import { may, SEES_NAMES } from "../common/roles.js";
import { on } from "../common/screen.js";
import { loadTypes } from "../common/type-list.js";
import { t } from "../common/words.js";
import { MOST_CHOSEN } from "../holder/holder.js";

/** @import { Card, Found, Visit } from "../common/types.js" */

export function searchTasks() {
  /** @type {Found | undefined} the latest reply, once there has been a search */
  let reply;
  /** @type {Set<string>} the identifiers of the ticked cards, on any page */
  const ticked = new Set();
  /** @type {Pager<Card>} */
  const pager = new Pager("found-pages", showPage);

  /** @param {Card} card */
  function tickBox({ id, serial }) {
    const box = Object.assign(element("input"), { type: "checkbox", checked: ticked.has(id) });
    box.setAttribute("aria-label", t("Tick card {serial}", { serial }));
    box.onchange = () => (box.checked ? ticked.add(id) : ticked.delete(id));
    return box;
  }

  /** @param {Card[]} cards */
  function showPage(cards) {
    const none = cards.length === 0;
    show("found-title", none && pager.isWhole ? t("No card was found") : t("Cards found"));
    show("found-incomplete", reply?.incomplete ? INCOMPLETE : "");
    showCards("found-cards", cards, may("issuer") ? { [t("Tick")]: tickBox } : {});
    showCards("found-near", reply?.near ?? []);
    byId("found-unnamed").hidden = !may(SEES_NAMES) || cards.every((card) => card.familyName);
    byId("found-save").hidden = none;
    const task = may("admin")
      ? t("Export or erase the ticked cards’ data")
      : t("Export the ticked cards’ data");
    show("found-holder", may("issuer") && !none ? task : "");
    return none && pager.isWhole
      ? t("Check the spelling, or fill in less. A name or a reference must be whole.")
      : t("{n, plural, one {# card} other {# cards}}", { n: cards.length });
  }

  offerTypesInList("find-type", { any: true });

  on("find-form", async () => {
    const criteria = filledIn("find-form");
    ticked.clear();
    const [first, second] = await pager.start(
      searching(criteria, (found) => {
        reply = found;
        return found.cards;
      }),
    );
    show("found-asked", inWords(criteria));
    const isExact = first && !second && first.serial === criteria.serial;
    await go(isExact ? `#card/${first.id}` : "#found");
  });

  on("found-change", () => go("#find/again"));

  on("found-save", async () => downloadCards(t("Cards"), await pager.all()));

  on("found-holder", () => {
    if (ticked.size === 0 || ticked.size > MOST_CHOSEN) {
      throw new Refusal({
        detail: t("Tick the cards of one holder: from 1 to {most}.", { most: MOST_CHOSEN }),
      });
    }
    return go(`#holder/${[...ticked].join()}`);
  });

  return {
    async find(/** @type {Visit} */ { anew, id }) {
      if (anew && id !== "again") {
        byId("find-form", HTMLFormElement).reset();
        byId("find-more", HTMLDetailsElement).open = false;
        await loadTypes();
      }
    },
    async found(/** @type {Visit} */ { anew }) {
      if (reply && !anew) {
        await pager.refresh();
      }
      return reply ? "found" : "#find";
    },
  };
}

/**
 * What was searched for, by the form's labels. The results may no longer show a name.
 * @param {Record<string, string>} criteria
 */
function inWords(criteria) {
  const parts = Object.entries(criteria).map(([name, value]) => {
    const input = /** @type {HTMLInputElement | HTMLSelectElement} */ (
      byId("find-form", HTMLFormElement).elements.namedItem(name)
    );
    const text = input instanceof HTMLSelectElement ? input.selectedOptions[0]?.text : day(value);
    return captioned(input.labels?.[0]?.textContent ?? "", visible(text ?? ""));
  });
  return parts.join(" · ");
}
