// Issues one card: a form, then a preview. Renewing, replacing and reprinting use the same screens.

import { byId, show } from "../../js/dom.js";
import { backTo, readRecord } from "../card/card.js";
import { REASONS } from "../card/words.js";
import { call, exchange, maybeDone, Refusal, refuseIfAny } from "../common/api.js";
import { offer, pictures } from "../common/controls.js";
import { leaveFor } from "../common/navigation.js";
import { faultsOf, saidWithLabel, unreadable } from "../common/problems.js";
import { advance, on, open, progress } from "../common/screen.js";
import { loadTypes, typeOf } from "../common/type-list.js";
import { t } from "../common/words.js";
import { offerPrints } from "../print/print.js";
import { noSeal } from "../server/cards.js";
import { translated } from "../server/said.js";
import { showFindings } from "./findings.js";
import { CardForm } from "./form.js";
import { FIRST_CARD, renewal, replacement, reprint } from "./purposes.js";

/** @import { Card, Fault, Result, Visit } from "../common/types.js" */
/** @import { Purpose } from "./purposes.js" */

/** The refusals that no change to the form can mend. */
const FINAL = ["entitlement-ended", "already-replaced", "already-renewed"];

const WHY_REPLACED = [
  ...REASONS.filter(({ value }) => ["lost", "stolen", "error"].includes(value)),
  { value: "replaced", meaning: t("It is damaged, or its details have changed") },
];

const SEALED_AGAIN = t(
  "This card was issued before. It will be sealed again so that it can be printed, and stays the same card.",
);

export function oneCardTasks() {
  offer("one-reason", "reason", WHY_REPLACED);
  const element = byId("one-form", HTMLFormElement);
  const form = new CardForm();
  let purpose = FIRST_CARD;
  /** What was previewed, which is then exactly what is issued. */
  let previewed = { card: {}, reason: "", reseal: false, unsure: false };

  /**
   * @param {Purpose} wanted
   * @param {boolean} anew
   * @param {import("./form.js").Values} [known]
   */
  async function begin(wanted, anew, known = {}) {
    await loadTypes();
    const { title, effect = "", advice = "", old, link, fresh = [], fixed = [] } = wanted;
    if (old && !typeOf(old).issued) {
      return backTo(old, noSeal());
    }
    const start = Object.entries(known).filter(([name]) => !fresh.includes(name));
    const values = { ...Object.fromEntries(start), type: old?.type };
    const resumed = await form.open(location.hash, values, fixed);
    purpose = wanted;
    show("one-title", title);
    show("one-note", `${effect} ${advice}`.trim());
    byId("one-resumed").hidden = !(resumed && anew);
    byId("one-type").hidden = Boolean(old);
    byId("one-reason").hidden = link?.field !== "replaces" || Boolean(old?.revokedAt);
    return "one";
  }

  /** @param {(old: Card) => Purpose} purposeFor */
  const fromOldCard = (purposeFor) => async (/** @type {Visit} */ visit) => {
    const { card, details } = await readRecord(visit.id);
    const wanted = purposeFor(card);
    return wanted.obstacle ? backTo(card, wanted.obstacle) : begin(wanted, visit.anew, details);
  };

  /**
   * Shows the old card instead, if a colleague has meanwhile left nothing to renew or replace.
   * @param {Fault[]} faults
   */
  async function stopIfFinal(faults) {
    const fault = faults.find(({ code = "" }) => FINAL.includes(code));
    if (fault && purpose.old) {
      await leaveFor(backTo(purpose.old, `${t("No new card was issued.")} ${fault.detail}`));
    }
    return Boolean(fault && purpose.old);
  }

  /**
   * @param {Fault[]} faults those that the server found
   * @param {Record<string, unknown>} card
   */
  function refuseTheForm(faults, card) {
    const own = unreadable(element);
    if (!byId("one-reason").hidden && !new FormData(element).has("reason")) {
      own.push({ field: "reason", detail: t("Choose one of these.") });
    }
    const others = faults
      .filter(({ field }) => !own.some((fault) => fault.field === field))
      .map((fault) => reworded(fault, card, purpose));
    refuseIfAny([...own, ...others]);
  }

  on(element, async () => {
    const card = await form.request();
    const { old, link } = purpose;
    const linked = link ? { ...card, [link.field]: old?.serial } : card;
    /** @type {{ results: Result[] }} */
    const { results } = await call("POST", "cards/check", { cards: [linked] });
    const {
      problem,
      card: earlier,
      reseal = false,
      printable,
      codedWarnings = [],
    } = results[0] ?? {};
    const faults = problem ? faultsOf(translated(problem)) : [];
    if (await stopIfFinal(faults)) {
      return;
    }
    refuseTheForm(faults, card);
    const told = codedWarnings.map((coded) => saidWithLabel(form.type(), coded));
    if (earlier && link && earlier.replaces !== old?.serial) {
      const detail = t("The new card needs a serial number of its own.");
      throw new Refusal({ field: "serial", detail });
    }
    if (earlier && !reseal) {
      await form.clear();
      return leaveFor(backTo(earlier, [t("This card is issued already."), ...told].join(" ")));
    }
    // A card that cannot be drawn can still be issued, and printed from its code by other means.
    progress(t("Preview"));
    const faces = printable === false ? { faces: [] } : await call("POST", "cards/preview", linked);
    byId("preview-faces").replaceChildren(pictures(faces, t("Preview")));
    await showFindings(form.type(), card, told);
    show("preview-note", reseal ? SEALED_AGAIN : (purpose.effect ?? ""));
    show("preview-issue", reseal ? t("Seal this card again") : t("Issue this card"));
    const reason = byId("one-reason").hidden ? "" : String(new FormData(element).get("reason"));
    previewed = { card, reason, reseal, unsure: false };
    advance("preview");
  });

  async function seal() {
    const { old, link } = purpose;
    const order = {
      serial: old?.serial,
      card: previewed.card,
      reason: previewed.reason || undefined,
    };
    const reply = await exchange("POST", link?.path ?? "cards", link ? order : previewed.card);
    const isOwn = reply.status === 201 || reply.repeated || previewed.unsure;
    return { card: /** @type {Card} */ (link ? reply.json.card : reply.json), isOwn };
  }

  /**
   * A card may be refused after its preview, as when a colleague has taken its serial meanwhile.
   * @param {unknown} failure
   */
  async function backToTheForm(failure) {
    previewed.unsure ||= maybeDone(failure);
    if (previewed.unsure) {
      show(
        "preview-state",
        t("The card may have been issued. Press the button again to find out."),
      );
    }
    const prefix = purpose.link ? "card." : "";
    const faults = failure instanceof Refusal ? faultsOf(failure.problem) : [];
    if (await stopIfFinal(faults)) {
      return undefined;
    }
    if (faults.length && faults.every(({ field }) => field?.startsWith(prefix))) {
      open("one");
      refuseIfAny(faults.map((fault) => ({ ...fault, field: fault.field?.slice(prefix.length) })));
    }
    // The old card's `serial` is not the form's.
    throw faults[0]?.field
      ? new Refusal({ detail: faults.map(({ detail }) => detail).join(" ") })
      : failure;
  }

  on("preview-issue", async () => {
    progress(t("Issuing"));
    const sealed = await seal().catch(backToTheForm);
    if (sealed) {
      const { card, isOwn } = sealed;
      const whose = isOwn || previewed.reseal ? "" : t("Someone else issued it a moment ago.");
      await offerPrints(form.type(), {
        title: previewed.reseal
          ? t("Card {serial} is ready to print again", { serial: card.serial })
          : t("Card {serial} is issued", { serial: card.serial }),
        summary: `${whose} ${purpose.outcome ?? ""}`.trim(),
        cards: [card],
        problems: card.codedWarnings?.map((coded) => saidWithLabel(form.type(), coded)),
      });
      await form.clear();
      advance("print");
    }
  });

  on("preview-change", () => open("one"));

  on("one-clear", async () => {
    await form.clear();
    byId("one-resumed").hidden = true;
    open("one");
  });

  return {
    issue: (/** @type {Visit} */ { anew }) => begin(FIRST_CARD, anew),
    renew: fromOldCard(renewal),
    replace: fromOldCard(replacement),
    reprint: fromOldCard(reprint),
  };
}

/**
 * A fault of the server's, in the words that suit the form.
 * @param {Fault} fault
 * @param {Record<string, unknown>} card
 * @param {Purpose} purpose
 * @returns {Fault}
 */
function reworded(fault, card, { old, link }) {
  const { field = "", code = "" } = fault;
  if (field === link?.field) {
    return { detail: fault.detail };
  }
  if (old && !link && code === "serial-taken") {
    return {
      detail: t("These are not the details that the card was issued with. Check each letter."),
    };
  }
  return code === "bad-date" && !card[field] ? { ...fault, detail: t("Fill this in.") } : fault;
}
