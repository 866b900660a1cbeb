// The correction for this desk's printer. It is kept in the browser, for each type of card.

import { byId, element } from "../../js/dom.js";
import { call, fromBase64, refuseIfAny } from "../common/api.js";
import { download } from "../common/downloads.js";
import { on } from "../common/screen.js";
import { t } from "../common/words.js";
import { nameOfPdf } from "./names.js";

/** @import { CardType } from "../common/types.js" */

const MAX_MILLIMETRES = 5;

const ALIGNMENT_PAGES = {
  pages: t("Download the alignment page for a card printer"),
  sheets: t("Download the alignment page for A4 sheets"),
};

const inputs = [...byId("offset-fields").querySelectorAll("input")];

/** @param {CardType} type */
export function offerAlignment({ type, artwork }) {
  const key = `cardseal-offset-v1 ${type}`;
  const saved = new URLSearchParams(localStorage.getItem(key) ?? "");
  for (const input of inputs) {
    input.value = saved.get(input.name) ?? "0";
  }
  byId("offset-fields").oninput = () =>
    localStorage.setItem(key, `${new URLSearchParams(inputs.map((it) => [it.name, it.value]))}`);
  const details = byId("offset", HTMLDetailsElement);
  details.hidden = artwork.length === 0;
  details.open = inputs.some(({ value }) => millimetres(value) !== 0);
  const buttons = Object.entries(ALIGNMENT_PAGES).map(([layout, label]) =>
    on(element("button", label), async () => {
      /** @type {{ pdf: string }} */
      const { pdf } = await call("POST", "prints/alignment", { type, layout, offset: offset() });
      download(`${nameOfPdf(type, layout, t("Line up your printer"))}.pdf`, fromBase64(pdf));
    }),
  );
  byId("offset-buttons").replaceChildren(...buttons);
}

/**
 * A comma will do for the point, and a typographer's minus for the hyphen.
 * @param {string} typed
 */
const millimetres = (typed) => Number(typed.replace(",", ".").replace("−", "-"));

/** As the API takes it. */
export function offset() {
  const lengths = inputs.map(({ name, value }) => ({
    field: name,
    length: millimetres(value),
  }));
  const detail = t("Give a number of millimetres from {least, number} to {most, number}.", {
    least: -MAX_MILLIMETRES,
    most: MAX_MILLIMETRES,
  });
  refuseIfAny(
    lengths
      .filter(({ length }) => !(Math.abs(length) <= MAX_MILLIMETRES))
      .map(({ field }) => ({ field, detail })),
  );
  return Object.fromEntries(lengths.map(({ field, length }) => [field, length]));
}
