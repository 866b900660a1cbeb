// What needs attention. Warnings are the server's, and `cardseal status` fails on them. Reminders
// are routine, and only the first screen has them.

import { byId, element, visible } from "../../js/dom.js";
import { tryOnce } from "../common/api.js";
import { link } from "../common/controls.js";
import { captioned, day, lastDayOfToken } from "../common/formats.js";
import { mayOpen } from "../common/navigation.js";
import { may } from "../common/roles.js";
import { t } from "../common/words.js";
import { isForCards } from "../seals/words.js";
import { addressOf } from "../server/addresses.js";
import { typeName } from "../server/labels.js";
import { said } from "../server/said.js";

/** @import { Status } from "../seals/types.js" */

/** @typedef {{ text: string, address?: string }} Matter with where it is dealt with */
/** @typedef {{ name: string, state: string, expires?: string }} Token */

/** Time enough to give a program its next token. */
const TOKEN_NOTICE_MS = 30 * 86_400_000;

/** The tokens' own screen has the rest. */
const MOST_TOKENS = 5;

/**
 * Fills a list. A matter is a link if the role may go where it is dealt with.
 * @param {string} id
 * @param {Matter[]} matters
 * @param {string} [className]
 */
export function showMatters(id, matters, className = "") {
  const lines = matters.map(({ text, address = "" }) => {
    const isLink = mayOpen(address) && address !== location.hash;
    const line = element("li", isLink ? link(text, address) : visible(text));
    return Object.assign(line, { className });
  });
  byId(id).replaceChildren(...lines);
  byId(id).hidden = lines.length === 0;
}

/**
 * @param {Status} status
 * @returns {Matter[]}
 */
export const warningsOf = ({ codedWarnings = [] }) =>
  codedWarnings.map((warning) => ({ text: said(warning), address: addressOf(warning) }));

/** @returns {Promise<Matter[]>} */
export async function expiringCards() {
  /** @type {{ until: string, types: { type: string, cards: number, more: boolean }[] } | undefined} */
  const found = await tryOnce("GET", "status/expiring");
  return (found?.types ?? []).map(({ type, cards, more }) => ({
    text: captioned(typeName(type), expiry(cards, more, day(found?.until ?? ""))),
    address: `#expiring/${type}`,
  }));
}

/**
 * @param {number} n
 * @param {boolean} more whether the server stopped before it had looked at all cards
 * @param {string} date
 */
function expiry(n, more, date) {
  if (!more) {
    return t("{n, plural, one {# card expires} other {# cards expire}} by {date}.", { n, date });
  }
  return n > 0
    ? t("At least {n, plural, one {# card expires} other {# cards expire}} by {date}.", { n, date })
    : t("Some cards that expire by {date} may still need renewing.", { date });
}

/**
 * Those who may read all tokens hear of all, and anyone else of their own.
 * @returns {Promise<Matter[]>}
 */
export async function endingTokens() {
  /** @type {{ tokens: Token[] } | Token | undefined} */
  const read = await tryOnce("GET", may("auditor") ? "tokens" : "me");
  const tokens = read === undefined ? [] : "tokens" in read ? read.tokens : [read];
  return tokens
    .flatMap(({ name, state, expires }) =>
      state === "active" && expires ? { name, expires, end: Date.parse(expires) } : [],
    )
    .filter(({ end }) => end < Date.now() + TOKEN_NOTICE_MS)
    .sort((one, other) => one.end - other.end)
    .slice(0, MOST_TOKENS)
    .map(({ name, expires }) => ({
      text: t("The token “{name}” ends on {date}.", { name, date: lastDayOfToken(expires) }),
      address: "#tokens",
    }));
}

/**
 * What only an admin can act on.
 * @param {Status} status
 * @returns {Matter[]}
 */
export function aboutSeals({ keys }) {
  const seals = may("admin") ? keys : [];
  const ready = seals
    .filter(({ state }) => state === "certified")
    .map(({ id }) => ({ text: t("A new seal is ready, but not in use."), address: `#seal/${id}` }));
  const isUnqualified = seals.some(
    (seal) => seal.state === "active" && isForCards(seal) && !seal.certificate?.qualified,
  );
  const text = t("Your seal is not qualified, so your cards are not lawful yet.");
  return isUnqualified ? [...ready, { text, address: "#guide" }] : ready;
}
