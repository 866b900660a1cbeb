// The screen that says what a step will do, before it is taken.

import { byId, element, show } from "../../js/dom.js";
import { Refusal } from "../common/api.js";
import { checkbox, showFacts } from "../common/controls.js";
import { leaveFor } from "../common/navigation.js";
import { notify, on } from "../common/screen.js";
import { t } from "../common/words.js";

/**
 * @typedef {object} Step
 * @property {string} question
 * @property {Record<string, string>} [facts] of what it is about
 * @property {(string | false | undefined)[]} effects
 * @property {string} yes
 * @property {() => Promise<unknown>} take
 * @property {string} back the address that follows, whatever the answer
 * @property {boolean} [isFinal] whether it cannot be undone
 * @property {string} [consent] what must be ticked first
 * @property {() => unknown} [listCards] saves the cards that it affects
 */

/** @type {Step} */
let asked;

on("step-cards", () => asked.listCards?.());
on("step-form", async () => {
  if (byId("step-consent").querySelector("input:not(:checked)")) {
    throw new Refusal({ field: "consent", detail: t("Tick this to go on.") });
  }
  await asked.take();
  await leaveFor(asked.back);
  notify(t("This is done."));
});

/**
 * Fills the screen, and gives its name.
 * @param {Step} step
 */
export function ask(step) {
  asked = step;
  const effects = [...step.effects, step.isFinal && t("This cannot be undone.")];
  show("step-heading", step.question);
  showFacts("step-facts", step.facts ?? {});
  byId("step-effects").replaceChildren(...effects.flatMap((it) => (it ? element("p", it) : [])));
  byId("step-cards").hidden = !step.listCards;
  byId("step-consent").replaceChildren(
    step.consent ? checkbox(step.consent, { name: "consent" }) : "",
  );
  show("step-yes", step.yes);
  byId("step-yes").classList.toggle("danger", step.isFinal === true);
  byId("step-back").setAttribute("href", step.back);
  return "step";
}
