// The steps of a seal's life: using it, extending it, retiring it and withdrawing it.

import { byId } from "../../js/dom.js";
import { downloadCards } from "../card/list.js";
import { call, Refusal } from "../common/api.js";
import { showFacts } from "../common/controls.js";
import { lastDayAccepted } from "../common/formats.js";
import { leaveFor } from "../common/navigation.js";
import { everything } from "../common/paging.js";
import { notify, on, progress } from "../common/screen.js";
import { t } from "../common/words.js";
import { complete } from "./forms.js";
import { ask } from "./step.js";
import { sealName, summary } from "./words.js";

/** @import { Card } from "../common/types.js" */
/** @import { Seal, TaskLine } from "./types.js" */

/** Each looks at 2,000 cards of any seal. A withdrawal is urgent, and must not wait for millions. */
const MOST_PAGES_COUNTED = 25;

const NONE_ISSUED = t("No such card can be issued until another seal is in use.");

/**
 * The task of each step, its link, and the seals for which it can be taken.
 * @type {[task: string, label: string, suits: (seal: Seal) => boolean][]}
 */
const STEPS = [
  [
    "seal-certificate",
    t("Import the certificate"),
    ({ state }) => state === "created" || state === "certified",
  ],
  [
    "seal-use",
    t("Start using this seal"),
    (seal) => isListed(seal) && seal.sealing.length < seal.types.length,
  ],
  [
    "seal-extend",
    t("Let its cards last longer"),
    (seal) => isListed(seal) && !seal.types.includes("dcc"),
  ],
  ["seal-provider", t("Connect it again"), (seal) => isKeptIn(seal, "csc")],
  ["seal-token", t("Connect it again"), (seal) => isKeptIn(seal, "pkcs11")],
  ["seal-retire", t("Stop using this seal"), ({ state }) => state === "active"],
  ["seal-withdraw", t("Withdraw this seal"), ({ state }) => state !== "withdrawn"],
];

/** @param {Seal} seal */
export const isListed = ({ state }) => state !== "created" && state !== "withdrawn";

/** @type {(seal: Seal, kind: string) => boolean} */
const isKeptIn = ({ state, store }, kind) => state !== "withdrawn" && store?.kind === kind;

/** @param {Seal} seal */
export const stepsOf = (seal) =>
  STEPS.filter(([, , suits]) => suits(seal)).map(([task, label]) => ({
    label,
    address: `#${task}/${seal.id}`,
  }));

/**
 * @param {string} id from an address
 * @returns {Promise<Seal>}
 */
export const readSeal = (id) => call("GET", `keys/${encodeURIComponent(id || "none")}`);

/**
 * A step's task. If a colleague has made the step needless, the seal's own screen shows instead.
 * @param {string} name
 * @param {(seal: Seal, anew: boolean) => unknown} prepare
 * @returns {TaskLine}
 */
export const stepTask = (name, prepare) => [
  name,
  "admin",
  async ({ id, anew }) => {
    const seal = await readSeal(id);
    const isPossible = STEPS.some(([task, , suits]) => task === name && suits(seal));
    return isPossible ? prepare(seal, anew) : `#seal/${seal.id}`;
  },
];

/** @returns {TaskLine[]} */
export const lifeTasks = () => [
  stepTask("seal-use", askToUse),
  stepTask("seal-extend", extending()),
  stepTask("seal-retire", askToRetire),
  stepTask("seal-withdraw", async (seal) => askToWithdraw(seal, await countCards(seal))),
];

/** @param {Seal} seal */
const factsOf = (seal) => ({ [t("Seal")]: sealName(seal), ...summary(seal) });

/** @type {(seal: Seal, verb: string) => Pick<import("./step.js").Step, "facts" | "back" | "take">} */
const posting = (seal, verb) => ({
  facts: factsOf(seal),
  back: `#seal/${seal.id}`,
  take: () => call("POST", `keys/${seal.id}/${verb}`),
});

/** @param {Seal} seal */
function askToUse(seal) {
  return ask({
    ...posting(seal, "activate"),
    question: t("Start using this seal?"),
    effects: [
      t("New cards get this seal, in place of the one in use. Earlier cards stay valid."),
      t("Other authorities accept its cards only once they have your new notification."),
      seal.acceptUntil &&
        t("No card can last beyond {date}, unless you let its cards last longer.", {
          date: lastDayAccepted(seal.acceptUntil),
        }),
    ],
    yes: t("Yes, start using it"),
  });
}

/** @param {Seal} seal */
function askToRetire(seal) {
  return ask({
    ...posting(seal, "retire"),
    question: t("Stop using this seal?"),
    effects: [t("Its cards stay valid, and you can start using it again."), NONE_ISSUED],
    yes: t("Yes, stop using it"),
  });
}

/**
 * @param {Seal} seal
 * @param {{ n: number, isWhole: boolean }} counted its cards in force
 * @returns {string}
 */
function askToWithdraw(seal, { n, isWhole }) {
  const isHarmless = n === 0 && isWhole;
  const step = posting(seal, "withdraw");
  return ask({
    ...step,
    question: t("Withdraw this seal?"),
    effects: [
      isWhole
        ? t(
            "{n, plural, =0 {No card in force has this seal.} one {# card in force stops being valid.} other {# cards in force stop being valid.}}",
            { n },
          )
        : t("All its cards stop being valid. Counted so far: {n, number}.", { n }),
      !isHarmless && t("Each of their holders needs a new card."),
      seal.state === "active" && NONE_ISSUED,
      t("Withdraw a seal only if it may be in other hands, or if it has sealed no real card."),
      isListed(seal) && t("Afterwards, send other authorities a new notification."),
    ],
    isFinal: true,
    consent: isHarmless ? undefined : t("I understand that these cards stop being valid"),
    listCards: isHarmless ? undefined : () => saveCards(seal),
    yes: t("Yes, withdraw it"),
    async take() {
      const now = await readSeal(seal.id);
      // It is withdrawn already if a reply was lost, or if a colleague came first.
      if (now.state === "withdrawn") {
        return;
      }
      const counted = await countCards(now);
      const isUsedOtherwise = now.state !== seal.state || `${now.sealing}` !== `${seal.sealing}`;
      if (isUsedOtherwise || counted.n > n || (isWhole && !counted.isWhole)) {
        askToWithdraw(now, counted);
        throw new Refusal({ detail: t("This seal or its cards have just changed. Check again.") });
      }
      await step.take();
    },
  });
}

function extending() {
  /** @type {Seal | undefined} */
  let shown;

  on("seal-extend-form", async () => {
    await call("POST", `keys/${shown?.id}/extend`, complete("seal-extend-form", ["acceptUntil"]));
    await leaveFor(`#seal/${shown?.id}`);
    notify(t("This is done."));
  });

  return (/** @type {Seal} */ seal, /** @type {boolean} */ anew) => {
    if (anew || seal.id !== shown?.id) {
      byId("seal-extend-form", HTMLFormElement).reset();
    }
    shown = seal;
    showFacts("seal-extend-facts", factsOf(seal));
  };
}

/**
 * A page of the seal's cards that are neither revoked nor expired.
 * @param {Seal} seal
 * @param {string} [after]
 * @returns {Promise<{ cards: Card[], next?: string }>}
 */
const cardsOf = ({ id }, after) => call("GET", `keys/${id}/cards${after ? `?after=${after}` : ""}`);

/** @param {Seal} seal */
async function countCards(seal) {
  let [n, pages] = [0, 0];
  let after;
  do {
    progress(t("Reading the list"));
    const { cards, next } = await cardsOf(seal, after);
    n += cards.length;
    after = next;
  } while (after && ++pages < MOST_PAGES_COUNTED);
  return { n, isWhole: !after };
}

/** @param {Seal} seal */
export async function saveCards(seal) {
  const all = await everything(async (_, after) => {
    const { cards, next } = await cardsOf(seal, after);
    return { items: cards, next };
  });
  downloadCards(t("Cards"), all);
}
