// The register's settings: the patterns of serials, and how long expired cards' records are kept.

import { byId, element, show } from "../../js/dom.js";
import { retentionOf } from "../audit/details.js";
import { searching } from "../card/list.js";
import { call, Refusal } from "../common/api.js";
import { labelled, showFacts } from "../common/controls.js";
import { day, isoDay } from "../common/formats.js";
import { everything } from "../common/paging.js";
import { filledIn } from "../common/problems.js";
import { advance, notify, on, open } from "../common/screen.js";
import { loadTypes, typeOf } from "../common/type-list.js";
import { t } from "../common/words.js";
import { typeName } from "../server/labels.js";

/** @import { Register, Visit } from "../common/types.js" */

/** Counting means reading, and a larger number would not change the admin's mind. */
const MOST_COUNTED = 10_000;

const RETENTION = { least: 2, most: 600 };

const OVERTAKEN = t(
  "Someone else has changed the settings, so yours were not saved. Check how they now stand, and save again.",
);

export function settingsTask() {
  const retention = byId("settings-retention", HTMLInputElement);
  /** @type {Register} */
  let stored;

  /** The form's fields that differ from what is stored, so that a colleague's other changes stay. */
  function edits() {
    const typed = filledIn("settings-form");
    return Object.fromEntries(
      Object.entries(fieldsOf(stored))
        .filter(([name, value]) => (typed[name] ?? "") !== value)
        .map(([name]) => [name, typed[name] ?? ""]),
    );
  }

  /**
   * @param {Register} register
   * @param {Record<string, string>} [kept] edits that stay in the form
   */
  function fill(register, kept = {}) {
    const patternTypes = register.patternTypes.filter((type) => typeOf({ type }).issued);
    stored = { ...register, patternTypes };
    const values = { ...fieldsOf(stored), ...kept };
    const fields = patternTypes.map((type) => {
      const name = `serialPatterns.${type}`;
      const input = Object.assign(element("input"), { value: values[name] });
      const label = t("Pattern ({type})", { type: typeName(type) });
      return labelled(input, { id: `settings-${type}`, name, label });
    });
    byId("settings-patterns").replaceChildren(...fields);
    retention.value = values.retentionMonths ?? "";
    showStored(stored);
  }

  async function store() {
    const changes = edits();
    const patterns = stored.patternTypes.map((type) => [type, changes[`serialPatterns.${type}`]]);
    try {
      const request = {
        revision: stored.revision,
        serialPatterns: Object.fromEntries(patterns),
        retentionMonths: "retentionMonths" in changes ? monthsTyped() : undefined,
      };
      fill(await call("PUT", "register", request));
    } catch (failure) {
      open("settings");
      if (!(failure instanceof Refusal) || failure.problem.status !== 409) {
        throw failure;
      }
      // The change that came first may be this very one, whose reply was lost.
      fill(await call("GET", "register"), changes);
      if (Object.keys(edits()).length > 0) {
        throw new Refusal({ detail: OVERTAKEN });
      }
    }
    open("settings");
    notify(t("The settings are saved."));
  }

  function monthsTyped() {
    const months = Number(retention.value);
    const { least, most } = RETENTION;
    if (months !== 0 && !(Number.isInteger(months) && months >= least && months <= most)) {
      const detail = t("Give a whole number from {least} to {most}, or nothing.", { least, most });
      throw new Refusal({ field: retention.name, detail });
    }
    return months;
  }

  on("settings-form", async () => {
    const months = monthsTyped();
    if (months > 0 && months < (stored.retentionMonths || Number.POSITIVE_INFINITY)) {
      await showRemoval(months);
      advance("retention");
    } else {
      await store();
    }
  });
  on("retention-yes", store);
  on("retention-no", () => open("settings"));

  return async (/** @type {Visit} */ { anew }) => {
    const kept = anew || !stored ? {} : edits();
    await loadTypes();
    fill(await call("GET", "register"), kept);
  };
}

/**
 * @param {Register} register
 * @returns {Record<string, string>} by the names of the form's fields
 */
function fieldsOf({ patternTypes, serialPatterns, retentionMonths }) {
  const patterns = patternTypes.map((it) => [`serialPatterns.${it}`, serialPatterns[it] ?? ""]);
  return { ...Object.fromEntries(patterns), retentionMonths: `${retentionMonths || ""}` };
}

/** @param {Register} register */
function showStored({ patternTypes, examples, retentionMonths, reprintDays }) {
  const serials = patternTypes.map((type) => [
    typeName(type),
    examples[type]
      ? t("Numbered like {serial}", { serial: examples[type] })
      : t("Numbered by hand"),
  ]);
  showFacts("settings-facts", {
    ...Object.fromEntries(serials),
    [t("Names and photographs")]: t(
      "{n, plural, one {Kept for # day} other {Kept for # days}} after sealing",
      { n: reprintDays },
    ),
    [t("Records")]: retentionOf(retentionMonths),
  });
}

/** @param {number} months */
async function showRemoval(months) {
  const now = new Date();
  const daysThen = new Date(now.getFullYear(), now.getMonth() - months + 1, 0).getDate();
  const last = isoDay(
    new Date(now.getFullYear(), now.getMonth() - months, Math.min(now.getDate(), daysThen) - 1),
  );
  const { length } = await everything(searching({ expiresTo: last }), MOST_COUNTED);
  const cards = { n: Math.min(length, MOST_COUNTED), date: day(last) };
  show(
    "retention-effect",
    t(
      "From now on, a card’s record is removed {n, plural, one {# month} other {# months}} after the card expires.",
      { n: months },
    ),
  );
  show(
    "retention-count",
    length > MOST_COUNTED
      ? t(
          "Within minutes, this removes the records of more than {n, number} cards that expired on or before {date}.",
          cards,
        )
      : t(
          "Within minutes, this removes the records of {n, plural, one {# card} other {# cards}} that expired on or before {date}.",
          cards,
        ),
  );
}
