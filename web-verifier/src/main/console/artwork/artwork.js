// Stores and removes the authority's own design for each face of a card.

import { byId, element, show } from "../../js/dom.js";
import { call, cardTypes, Refusal, toBase64 } from "../common/api.js";
import { on, progress } from "../common/screen.js";

/** @import { CardType } from "../common/types.js" */

/** The server applies the exact limit of 1 MB. This one keeps the request small enough to send. */
const MAX_FILE = 2 * 2 ** 20;

export async function artworkTask() {
  const types = await cardTypes();
  show("artwork-done", "");
  byId("artwork-faces").replaceChildren(
    ...types.flatMap((type) => type.artwork.map((face) => form(type, face))),
  );
}

/**
 * @param {CardType} type
 * @param {CardType["artwork"][number]} surface
 */
function form({ type, label }, { face, width, height, stored }) {
  const [id, path, title] = [`art-${type}-${face}`, `artwork/${type}/${face}`, `${label}, ${face}`];
  const input = document.createElement("input");
  Object.assign(input, { id, name: id, type: "file", accept: ".pdf,.png,.jpg,.jpeg" });
  const state = stored ? "Your artwork is in use." : "The plain layout is in use.";
  const hint = element("p", `${state} A PDF, PNG or JPEG of ${width} × ${height} mm, up to 1 MB.`);
  const field = element(
    "div",
    Object.assign(element("label", title), { htmlFor: id }),
    Object.assign(hint, { className: "small" }),
    input,
  );

  /** @param {string} outcome */
  async function finish(outcome) {
    await artworkTask();
    show("artwork-done", `${title}: ${outcome}`);
    byId("artwork-done").focus();
  }

  const remove = on(element("button", "Go back to the plain layout"), async () => {
    await call("DELETE", path);
    await finish("the artwork is removed.");
  });
  const made = element(
    "form",
    Object.assign(field, { className: "field" }),
    element("button", "Use this artwork"),
    Object.assign(remove, { type: "button", hidden: !stored }),
  );
  return on(made, async () => {
    const file = input.files?.[0];
    if (!file || file.size > MAX_FILE) {
      throw new Refusal({ field: id, detail: "Choose a file of up to 1 MB." });
    }
    progress("Storing the artwork");
    await call("PUT", path, { data: await toBase64(file) }).catch((failure) => {
      throw failure instanceof Refusal
        ? new Refusal({ ...failure.problem, field: id, errors: undefined })
        : failure;
    });
    await finish("the artwork is stored. Preview a card to see it.");
  });
}
