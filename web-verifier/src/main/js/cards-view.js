// Of several cards, shows which one the verdict is for, and offers the others.

/** @import { Judged } from "./types.js" */

import { plain } from "./claims/card.js";
import { byId, element, visible } from "./dom.js";
import { text } from "./language.js";
import { meaningOf } from "./meaning.js";

const ACCENT = "#004494";

/** Two frames, by colour and width, of which one stands out on any background. */
const FRAMES = Object.entries({ white: 18, [ACCENT]: 10 });

/**
 * @param {Judged[]} cards
 * @param {number} shown an index
 * @param {(index: number) => void} choose
 */
export function drawCards(cards, shown, choose) {
  const several = cards.length > 1 ? cards : [];
  const paged = several.some(({ page }) => page !== cards[0]?.page);
  const buttons = several.map((card, index) => {
    const { answer, heading } = meaningOf(card);
    const parts = [plain(card.verdict.claims?.serial), paged && `${text("page")} ${card.page}`];
    const label = [heading, ...parts].filter(Boolean).join(", ");
    const button = element("button", element("b", `${index + 1}`), " ", visible(label));
    button.dataset.tone = answer;
    button.setAttribute("aria-current", String(index === shown));
    button.onclick = () => choose(index);
    return button;
  });
  const focused = [...byId("cards").querySelectorAll("button")].findIndex((button) =>
    button.matches(":focus"),
  );
  byId("cards").replaceChildren(...marked(cards, shown), ...buttons);
  buttons[focused]?.focus({ preventScroll: true });
}

/**
 * The picture that the shown card is in, if it has other codes too, with each card's number and a
 * frame around that one.
 * @param {Judged[]} cards
 * @param {number} shown
 */
function marked(cards, shown) {
  const picture = cards[shown]?.preview;
  if (!picture) {
    return [];
  }
  const { width, height } = picture;
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  canvas.setAttribute("aria-hidden", "true"); // The buttons say the same.
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.drawImage(picture, 0, 0);
  Object.assign(pen, { font: "bold 44px sans-serif", textAlign: "center", textBaseline: "middle" });
  cards.forEach(({ preview, corners = [] }, index) => {
    if (preview === picture) {
      const xs = corners.map(({ x }) => x * width);
      const ys = corners.map(({ y }) => y * height);
      const [left, top] = [Math.min(...xs), Math.min(...ys)];
      const [wide, high] = [Math.max(...xs) - left, Math.max(...ys) - top];
      for (const [strokeStyle, lineWidth] of index === shown ? FRAMES : []) {
        Object.assign(pen, { strokeStyle, lineWidth });
        pen.strokeRect(left - 12, top - 12, wide + 24, high + 24);
      }
      const [x, y] = [left + wide / 2, top + high / 2];
      pen.fillStyle = index === shown ? ACCENT : "white";
      pen.fillRect(x - 28, y - 28, 56, 56);
      pen.fillStyle = index === shown ? "white" : "black";
      pen.fillText(`${index + 1}`, x, y + 2);
    }
  });
  return [canvas];
}
