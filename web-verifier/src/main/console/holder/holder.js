// Exports or erases what is kept about one holder: some cards, with those before and after them.

import { byId, showList } from "../../js/dom.js";
import { readRecord } from "../card/card.js";
import { showCards } from "../card/list.js";
import { holderOf } from "../card/words.js";
import { call } from "../common/api.js";
import { download, fileName } from "../common/downloads.js";
import { route } from "../common/navigation.js";
import { may } from "../common/roles.js";
import { advance, inBatches, notify, on } from "../common/screen.js";
import { t } from "../common/words.js";

/** @import { Card, Visit } from "../common/types.js" */

/** The most cards that one export starts from. */
export const MOST_CHOSEN = 20;

const ERASED_AT_ONCE = 50;

export function holderTask() {
  /** @type {string[]} */
  let ids = [];
  /** @type {Card[]} */
  let cards = [];

  /** @param {"holder" | "erase"} screen */
  async function list(screen) {
    cards = await withTheirChains(ids);
    showCards(`${screen}-cards`, cards, {
      [t("Holder")]: (card) => (card.erasedAt ? t("Erased") : holderOf(card)),
    });
    showList(`${screen}-warnings`, doubts(cards));
    byId("holder-erase").hidden = !may("admin") || cards.every(({ erasedAt }) => erasedAt);
  }

  on("holder-export", async () => {
    const data = await call("POST", "holders/export", { ids });
    download(
      `${fileName(t("A holder’s data"))}.json`,
      JSON.stringify(data, null, 2),
      cards.at(-1)?.serial,
    );
  });

  on("holder-erase", async () => {
    await list("erase");
    advance("erase");
  });

  on("erase-no", () => route(false));

  on("erase-yes", async () => {
    await inBatches(t("Erasing"), cards, ERASED_AT_ONCE, (batch) =>
      call("POST", "holders/erase", { ids: batch.map(({ id }) => id) }),
    );
    notify(
      t("The holder’s data is erased from {n, plural, one {# card} other {# cards}}.", {
        n: cards.length,
      }),
    );
    await route(false);
  });

  return (/** @type {Visit} */ { id }) => {
    ids = id.split(",");
    return list("holder");
  };
}

/** @param {string[]} ids */
async function withTheirChains(ids) {
  /** @type {Map<string, Card>} */
  const all = new Map();
  for (const id of ids) {
    if (!all.has(id)) {
      const { before, card, after } = await readRecord(id);
      for (const each of [...before, card, ...after]) {
        all.set(each.id, each);
      }
    }
  }
  return [...all.values()];
}

/** @param {Card[]} cards */
function doubts(cards) {
  /** @type {((card: Card) => string | undefined)[]} */
  const marks = [holderOf, (card) => card.dateOfBirth];
  return marks.some((mark) => new Set(cards.map(mark).filter(Boolean)).size > 1)
    ? [t("These cards have different names or dates of birth. Check that they are one person’s.")]
    : [];
}
