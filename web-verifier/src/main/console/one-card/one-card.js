// Issues one card: a form, then a preview. A replacement uses the same screens.

import { byId, element, show, showList, showRows } from "../../js/dom.js";
import { call, noticesOf, Refusal, refuseIfAny } from "../common/api.js";
import { checkbox, labelled, offerTypes, pictures } from "../common/controls.js";
import { shown } from "../common/formats.js";
import { clearFaults, faultsOf, unreadable, withLabel } from "../common/problems.js";
import { advance, on, open, progress } from "../common/screen.js";
import { PhotoPicker } from "../photos/picker.js";
import { offerPrints } from "../print/print.js";

/** @import { Card, CardType, Column, Fault, Result } from "../common/types.js" */

/** The refusals that, of a field with nothing in it, mean only that it is needed. */
const NEEDED = ["missing", "empty", "bad-date"];

/** @param {CardType[]} types */
export function oneCardTask(types) {
  const form = byId("one-form", HTMLFormElement);
  const chosenType = offerTypes("one-type", types);
  /** @type {Card | undefined} */
  let replaced;
  const picker = new PhotoPicker();
  /** What was previewed, which is then exactly what is issued. */
  let previewed = {};
  const type = () => types.find((each) => each.type === replaced?.type) ?? chosenType();

  async function request() {
    const typed = new FormData(form);
    typed.set("photo", await picker.value());
    const entries = type()
      .columns.filter(({ name, required }) => required || typed.get(name))
      .map(({ name, sentAs }) => [name, sentAs === "BOOLEAN" || typed.get(name)]);
    return { ...Object.fromEntries(entries), type: type().type };
  }

  /** @param {Card} [old] */
  function reset(old) {
    replaced = old;
    previewed = {};
    const warning = old ? `Card ${old.serial} will be revoked when the new card is issued.` : "";
    show("one-title", old ? `Replace card ${old.serial}` : "Issue one card");
    show("one-replacing", warning && `${warning} The new card needs a new serial number.`);
    show("preview-replacing", warning);
    byId("one-type").hidden = Boolean(old);
    showFields(type().columns, picker);
  }

  byId("one-type").addEventListener("change", () => {
    clearFaults();
    showFields(type().columns, picker);
  });

  on(form, async () => {
    const card = await request();
    /** @type {{ results: Result[] }} */
    const { results } = await call("POST", "cards/check", { cards: [card] });
    const { problem, card: earlier, printable, warnings = [] } = results[0] ?? {};
    const unread = unreadable(form);
    const others = (problem ? faultsOf(problem) : [])
      .filter(({ field }) => !unread.some((fault) => fault.field === field))
      .map((fault) => (isOnlyLeftOut(fault, card) ? { ...fault, detail: "Fill this in." } : fault));
    refuseIfAny([...unread, ...others]);
    if (earlier) {
      const detail = `Card ${earlier.serial} is issued already. Use “Find a card” to print it again.`;
      throw new Refusal({ field: "serial", detail });
    }
    const filled = type().columns.filter(({ name, sentAs }) => card[name] && sentAs !== "PICTURE");
    showRows(
      "preview-facts",
      filled.map((column) => ({ label: column.label, value: shown(column, card[column.name]) })),
    );
    // A card that cannot be drawn can still be issued, and printed from its code by other means.
    progress("Drawing the preview");
    const faces = printable ? await call("POST", "cards/preview", card) : { faces: [] };
    byId("preview-faces").replaceChildren(pictures(faces, "Preview"));
    const lacksPhoto = !card.photo && type().columns.some(({ sentAs }) => sentAs === "PICTURE");
    showList("preview-warnings", [
      ...warnings.map((text) => withLabel(type(), text)),
      ...(lacksPhoto ? ["This card has no photograph, and none can be added later."] : []),
      ...(await noticesOf(type())),
    ]);
    previewed = card;
    advance("preview");
  });

  /** @returns {Promise<Card>} */
  async function issue() {
    if (!replaced) {
      return call("POST", "cards", previewed);
    }
    const order = { serial: replaced.serial, card: previewed };
    return /** @type {{ card: Card }} */ (await call("POST", "replacements", order)).card;
  }

  /**
   * A card may be refused after its preview, as when a colleague has taken its serial meanwhile.
   * @param {unknown} failure
   * @returns {never}
   */
  function backToTheForm(failure) {
    const prefix = replaced ? "card." : "";
    const faults = failure instanceof Refusal ? faultsOf(failure.problem) : [];
    if (faults.length && faults.every(({ field }) => field?.startsWith(prefix))) {
      open("one");
      refuseIfAny(
        faults.map((fault) => ({
          ...fault,
          field: fault.field?.slice(prefix.length),
          detail: fault.detail.slice(prefix.length),
        })),
      );
    }
    throw failure;
  }

  on("preview-change", () => open("one"));

  on("preview-issue", async () => {
    progress("Issuing");
    const card = await issue().catch(backToTheForm);
    const summary = replaced ? `Card ${replaced.serial} is revoked.` : "";
    await offerPrints(type(), {
      title: `Card ${card.serial} is issued`,
      summary,
      cards: [card],
      problems: card.warnings?.map((text) => withLabel(type(), text)),
    });
    reset();
  });

  reset();
  return {
    start: (/** @type {boolean} */ anew) => (anew || replaced) && reset(),
    replace(/** @type {Card} */ old) {
      reset(old);
      advance("one");
    },
  };
}

/**
 * @param {Fault} fault
 * @param {Record<string, unknown>} card
 */
function isOnlyLeftOut({ field = "", code = "", arguments: values }, card) {
  return !card[field] && (NEEDED.includes(code) || values?.[0] === "is required");
}

/**
 * @param {Column[]} columns
 * @param {PhotoPicker} picker
 */
function showFields(columns, picker) {
  const under = (/** @type {string} */ title) =>
    columns
      .filter(({ section }) => section === title)
      .map((column) => (column.sentAs === "PICTURE" ? picker.field : field(column)));
  const titles = new Set(columns.map(({ section }) => section).filter(Boolean));
  picker.clear();
  byId("one-fields").replaceChildren(
    ...under(""),
    ...[...titles].map((title) => element("details", element("summary", title), ...under(title))),
  );
}

/** @param {Column} column */
function field({ name, label, kind, sentAs, choices, hint }) {
  if (sentAs === "BOOLEAN") {
    return checkbox(label, { name });
  }
  const input = choices.length
    ? element("select", ...["", ...choices].map((choice) => new Option(choice)))
    : Object.assign(element("input"), kind === "DATE" ? { type: "date", max: "9999-12-31" } : {});
  return labelled(input, { id: `field-${name}`, name, label, hint });
}
