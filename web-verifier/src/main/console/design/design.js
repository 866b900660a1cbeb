// The standard design's languages and words, and an admin's confirmation that it may be used.

import { byId, element, show } from "../../js/dom.js";
import { call, Refusal, refuseIfAny } from "../common/api.js";
import { checkbox, labelled, pictures } from "../common/controls.js";
import { captioned } from "../common/formats.js";
import { faultsOf } from "../common/problems.js";
import { advance, on, open, progress } from "../common/screen.js";
import { loadTypes } from "../common/type-list.js";
import { t } from "../common/words.js";
import { typeName } from "../server/labels.js";
import { languageOptions, offerWords, showWordsIn } from "./words.js";

/** @import { CardType, Design, DesignView, Visit } from "../common/types.js" */

const LANGUAGE_LABELS = [
  t("First language"),
  t("Second language, if any"),
  t("Third language, if any"),
];

/** @param {CardType[]} all */
export function designTask(all) {
  const form = byId("design-form", HTMLFormElement);
  const types = () => all.filter(({ type }) => type in design.braille);
  /** @type {Design} */
  let design;
  /** @type {Design["words"]} */
  let words;
  /** The form as it was filled in, to tell whether the admin has changed anything. */
  let untouched = "";

  function entered() {
    const typed = new FormData(form);
    const [address, contact, note] = ["address", "contact", "note"].map((name) => typed.get(name));
    const braille = types().map(({ type }) => [type, typed.get(`braille.${type}`)]);
    const languages = typed.getAll("languages").filter(Boolean);
    const allBraille = { ...design.braille, ...Object.fromEntries(braille) };
    return { languages, words, address, contact, note, braille: allBraille };
  }

  /** @param {DesignView} view */
  function fill(view) {
    design = view.design;
    words = offerWords(view);
    byId("design-fields").replaceChildren(...fields(view, types()));
    untouched = JSON.stringify(entered());
    const states = types().map(({ type }) =>
      design.confirmed.includes(type)
        ? t("{type}: confirmed.", { type: typeName(type) })
        : t("{type}: marked as a specimen.", { type: typeName(type) }),
    );
    show("design-state", states.join(" "));
  }

  /** @param {object} changes */
  async function store(changes) {
    try {
      fill(await call("PUT", "design", { ...changes, revision: design.revision }));
    } catch (failure) {
      open("design");
      const faults = failure instanceof Refusal ? faultsOf(failure.problem) : [];
      const language = faults
        .map(({ field }) => /^words\.(..)\./.exec(field ?? "")?.[1])
        .find(Boolean);
      if (language) {
        showWordsIn(language);
      }
      refuseIfAny(
        faults.map((it) => ({ ...it, field: it.field?.replace(`words.${language}.`, "") })),
      );
      throw failure;
    }
  }

  on(form, async () => {
    progress(t("Drawing a sample"));
    if (JSON.stringify(entered()) !== untouched) {
      await store(entered());
    }
    const parts = [];
    for (const { type } of types()) {
      const label = typeName(type);
      const checked = design.confirmed.includes(type);
      const claim = captioned(label, t("I confirm that it meets our national model"));
      parts.push(
        element("h2", label),
        pictures(await call("POST", `artwork/${type}`, { standard: true }), label),
        checkbox(claim, { name: "confirmed", value: type, checked }),
      );
    }
    byId("confirm-cards").replaceChildren(...parts);
    advance("confirm");
  });

  on("confirm-form", async () => {
    const typed = new FormData(byId("confirm-form", HTMLFormElement));
    await store({ confirmed: typed.getAll("confirmed") });
    open("design");
    byId("design-state").focus();
  });

  on("confirm-change", () => open("design"));

  return async (/** @type {Visit} */ { anew }) => {
    if (anew || !untouched || JSON.stringify(entered()) === untouched) {
      await loadTypes();
      fill(await call("GET", "design"));
    }
  };
}

/**
 * @param {DesignView} view
 * @param {CardType[]} types
 */
function fields({ design, standard }, types) {
  /** @type {(name: string, value: string | undefined, label: string, hint: string) => HTMLElement} */
  const text = (name, value, label, hint) =>
    labelled(Object.assign(element("input"), { value }), {
      id: `design-${name}`,
      name,
      label,
      hint,
    });
  /** @param {string} usual */
  const otherwise = (usual) =>
    usual ? ` ${t("If this is empty, “{usual}” is printed.", { usual })}` : "";
  const languages = LANGUAGE_LABELS.map((label, index) => {
    const choice = element("select", new Option(), ...languageOptions(standard));
    Object.assign(choice, { value: design.languages[index] ?? "" });
    const hint = index
      ? ""
      : t("Labels are in English too. Letters are in this language, unless a card names another.");
    return labelled(choice, { id: `design-language-${index}`, name: "languages", label, hint });
  });
  return [
    ...languages,
    text(
      "address",
      design.address,
      t("Where to check a card"),
      t("It must work for as long as the cards last.") + otherwise(standard.address),
    ),
    text(
      "contact",
      design.contact,
      t("Whom to tell of a loss"),
      t("A telephone number and an e-mail address, for the letter.") + otherwise(standard.contact),
    ),
    text(
      "note",
      design.note,
      t("National information"),
      t("For the back of the disability card. It may be empty."),
    ),
    ...types.map(({ type }) =>
      text(
        `braille.${type}`,
        design.braille[type],
        t("Braille ({type})", { type: typeName(type) }),
        t("The letters a to z, or Unicode’s Braille patterns."),
      ),
    ),
  ];
}
