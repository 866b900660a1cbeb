// What the screens of staff, tokens and passkeys share.

import { byId, element } from "../../js/dom.js";
import { advance, button, notify, on } from "../common/screen.js";
import { t } from "../common/words.js";

/**
 * A screen that shows a secret once, with a button that copies it.
 * @param {string} screen
 * @param {string} id its field's
 * @returns {(secret: string) => void} opens it
 */
export function secretScreen(screen, id) {
  const field = byId(id, HTMLInputElement);
  on(`${screen}-copy`, async () => {
    // Where the browser keeps the clipboard to itself, the clerk can copy what is selected.
    field.select();
    await navigator.clipboard?.writeText(field.value).then(
      () => notify(t("Copied.")),
      () => field.focus(),
    );
  });
  return (secret) => {
    field.value = secret;
    advance(screen);
  };
}

/**
 * A button in a table's row, whose name tells a screen reader which row that is.
 * @param {string} label
 * @param {string} row
 * @param {() => unknown} action
 */
export function rowButton(label, row, action) {
  const made = button(label, action);
  made.append(Object.assign(element("span", ` (${row})`), { className: "unseen" }));
  return made;
}
