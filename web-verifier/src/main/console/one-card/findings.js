// What the preview says of a card besides its pictures: its details, and what to know first.

import { show, showList, showRows } from "../../js/dom.js";
import { noticesOf } from "../common/api.js";
import { shown } from "../common/formats.js";
import { t } from "../common/words.js";
import { firstCardWarnings } from "../guide/first-card.js";
import { labelOf } from "../server/labels.js";

/**
 * @param {import("../common/types.js").CardType} type
 * @param {Record<string, unknown>} card
 * @param {string[]} warnings
 */
export async function showFindings(type, card, warnings) {
  const filled = type.columns.filter(({ name, sentAs }) => card[name] && sentAs !== "PICTURE");
  show(
    "preview-state",
    t("Nothing is issued yet. Once a card is issued, its details cannot be changed."),
  );
  showRows(
    "preview-facts",
    filled.map((column) => ({
      label: labelOf(column.label),
      value: shown(column, card[column.name]),
    })),
  );
  const lacksPhoto = !card.photo && type.columns.some(({ sentAs }) => sentAs === "PICTURE");
  showList("preview-warnings", [
    ...(await firstCardWarnings()),
    ...warnings,
    ...(lacksPhoto ? [t("This card has no photograph, and none can be added later.")] : []),
    ...(await noticesOf(type)),
  ]);
}
