// Leads from a new installation to a checked first card, and on to lawful cards. Each step's state
// is read from the server, but for what the server cannot know.

import { byId, element, show } from "../../js/dom.js";
import { lastBackup } from "../backup/last.js";
import { call } from "../common/api.js";
import { moment } from "../common/formats.js";
import { loadTypes, types } from "../common/type-list.js";
import { t } from "../common/words.js";
import { ownContact } from "../federation/contact.js";
import { isListed } from "../seals/life.js";
import { CARD_TYPES, isDemo, isForCards } from "../seals/words.js";
import { authorityTask } from "./authority.js";

/** @import { DesignView } from "../common/types.js" */
/** @import { Seal, Setup, TaskLine } from "../seals/types.js" */
/** @import { Person } from "../staff/types.js" */

const DONE = t("Done");
const TO_DO = t("To do");
const OPTIONAL = t("Optional");

/** Loopback and private networks, and names that only an office's own network knows. */
const NOT_PUBLIC =
  /^(127|10|0|192\.168|169\.254|172\.(1[6-9]|2\d|3[01]))(\.\d+)+$|^\[(::|f)|^[^.[]+$|\.(localhost|local|internal|lan|home\.arpa)\.?$/;

/** @returns {TaskLine[]} */
export function guideTasks() {
  /** Where this authority's ticks are kept. */
  let place = "";

  byId("screen-guide").addEventListener("change", () => {
    const ticked = boxes().filter(({ checked }) => checked);
    mark("check", isTicked("checked"));
    localStorage.setItem(place, ticked.map(({ name }) => name).join());
  });

  const prepare = async () => {
    const state = await read();
    const { country, registrationNumber } = state.setup.authority;
    place = `cardseal-guide-v1/${country}/${registrationNumber}`;
    const ticked = localStorage.getItem(place)?.split(",") ?? [];
    for (const box of boxes()) {
      box.checked = ticked.includes(box.name);
    }
    showFirstSteps(state);
    showWhatIsMissing(state);
  };

  return [
    ["guide", "admin", prepare],
    ["authority", "admin", authorityTask()],
  ];
}

const boxes = () => [...byId("screen-guide").querySelectorAll("input")];

/** @param {string} wanted */
const isTicked = (wanted) => boxes().some(({ name, checked }) => checked && name === wanted);

async function read() {
  const [setup, { keys }, { design }, { staff }, contact, backup] = await Promise.all([
    /** @type {Promise<Setup>} */ (call("GET", "setup")),
    /** @type {Promise<{ keys: Seal[] }>} */ (call("GET", "keys")),
    /** @type {Promise<DesignView>} */ (call("GET", "design")),
    /** @type {Promise<{ staff: Person[] }>} */ (call("GET", "staff")),
    ownContact(),
    lastBackup(),
    loadTypes(),
  ]);
  const cards = types.filter(({ type }) => CARD_TYPES.includes(type));
  return { setup, seals: keys.filter(isForCards), contact, design, staff, cards, backup };
}

/** @typedef {Awaited<ReturnType<typeof read>>} State */

/** @param {State} state */
function showFirstSteps({ setup, contact, design, staff, cards }) {
  const hasCard = setup.fixedBy === "cards";
  const hasArtwork = cards.some(({ artwork }) => artwork.some(({ stored }) => stored));
  mark("authority", !setup.specimen);
  mark("contact", contact !== undefined);
  mark("design", design.revision > 0 || hasArtwork, OPTIONAL);
  mark("staff", hasColleague(staff), OPTIONAL);
  // A card would make the specimen's country and number final.
  const isTooEarly = setup.specimen && !setup.fixedBy;
  mark("card", hasCard, isTooEarly ? t("Cannot start yet") : TO_DO);
  const issuing = byId("guide-card").querySelector("a");
  if (isTooEarly) {
    issuing?.removeAttribute("href");
  } else {
    issuing?.setAttribute("href", "#one");
  }
  mark("check", isTicked("checked"));
}

/**
 * An admin who is alone is taken to be the one who sets up.
 * @param {Person[]} staff
 */
function hasColleague(staff) {
  const present = staff.filter(({ state }) => state !== "removed");
  return present.length > 1 || present.some(({ roles }) => !roles.includes("admin"));
}

/** @param {State} state */
function showWhatIsMissing({ setup, seals, design, cards, backup }) {
  const inUse = seals.filter(({ state }) => state === "active");
  const site = setup.address ? new URL(setup.address) : undefined;
  const met = {
    qualified: inUse.length > 0 && inUse.every(({ certificate }) => certificate?.qualified),
    demo: !seals.some((seal) => isDemo(seal) && isListed(seal)),
    address: site?.protocol === "https:" && !NOT_PUBLIC.test(site.hostname),
    confirmed: cards.every(
      ({ type, artwork }) =>
        design.confirmed.includes(type) || artwork.every(({ stored }) => stored),
    ),
    backup: backup !== undefined,
  };
  for (const [step, isDone] of Object.entries(met)) {
    mark(step, isDone);
  }
  show("guide-site", setup.address ?? "");
  show("guide-saved", backup ? t("The last was made on {date}.", { date: moment(backup) }) : "");
  const n = [...Object.values(met), !setup.specimen].filter((isDone) => !isDone).length;
  show(
    "guide-missing",
    n
      ? t(
          "{n, plural, one {# thing is} other {# things are}} still missing. Cardseal does not stop you from issuing meanwhile.",
          { n },
        )
      : t("All that Cardseal can see is in order."),
  );
}

/**
 * Puts a step's state beside its title, whose link it describes.
 * @param {string} step
 * @param {boolean} isDone
 * @param {string} [otherwise]
 */
function mark(step, isDone, otherwise = TO_DO) {
  const id = `guide-${step}-state`;
  const tag = element("strong", isDone ? DONE : otherwise);
  const title = byId(`guide-${step}`).querySelector("a");
  tag.classList.add("tag");
  tag.classList.toggle("done", isDone);
  document.getElementById(id)?.remove();
  title?.after(Object.assign(tag, { id }));
  title?.setAttribute("aria-describedby", id);
}
