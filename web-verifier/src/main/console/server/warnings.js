// The warnings of the authority's status. addresses.js says where each is dealt with.

import { actionOf } from "../audit/actions.js";
import { captioned, dayOf, lastDayOfToken, listed, moment } from "../common/formats.js";
import { t } from "../common/words.js";
import { noSeal } from "./cards.js";
import { more, someLeftOut } from "./federation.js";
import { typeName } from "./labels.js";
import { forKeeper, forProvider, storageFails } from "./reasons.js";
import { listUnusable } from "./seal-certificates.js";

/**
 * A clerk knows a seal by what it seals.
 * @param {string} types with spaces between them
 * @param {string} text
 */
const ofSeal = (types, text) => captioned(listed(types.split(" ").map(typeName)), text);

const cannotSeal = () => t("The seal in use does not work. Its cards stay valid.");

const waiting = () =>
  t(
    "Changes are waiting to be published, so a revoked card may still show as valid. If this lasts, tell whoever looks after the server.",
  );

const notPublishing = () => forKeeper(t("Revocations are not being published."));

const notIndexed = () => t("Searches and statistics may still miss some older cards.");

const stale = () => t("Its cards show as “Cannot tell” until its revocations are up to date.");

/** @param {string} name */
const fetchFailed = (name) => captioned(name, t("The last fetch failed."));

/** @param {string} trouble a whole sentence */
const afterRestore = (trouble) => `${trouble} ${t("Then confirm that the restore is dealt with.")}`;

/** @type {import("../common/types.js").Sentences} */
export const WARNINGS = {
  // Storage, restores and the clock.
  "storage-unwritable": () => `${t("No card can be issued or revoked.")} ${storageFails()}`,
  "keys-unreachable": storageFails,
  "records-behind": () => t("The server is catching up after a restore. Wait a few minutes."),
  "cards-being-indexed": notIndexed,
  "cards-not-indexed": () => forKeeper(notIndexed()),
  "restore-journal-missing": () =>
    afterRestore(
      forKeeper(
        t(
          "The data may be an older copy. Recent cards may be missing, and recent revocations, withdrawals of seals and removals of staff may be undone.",
        ),
      ),
    ),
  "restore-action-lost": (action) =>
    afterRestore(
      t("A restore has undone this, so do it again: {action}.", { action: actionOf({ action }) }),
    ),
  "restore-publisher-key-lost": () =>
    afterRestore(
      t("A restore has brought back an earlier anchor file. Send it to those who follow you."),
    ),
  "restore-moved-away": () =>
    forKeeper(t("This authority has moved to another server. Do not work on this copy.")),
  "restore-journal-beside-data": () =>
    afterRestore(
      forKeeper(t("The journal is kept with the data, so a restore could undo revocations.")),
    ),
  "clock-in-doubt": (now) =>
    t(
      "The server’s clock has jumped, and says {time}. If that is right, confirm the date. If not, have the clock put right.",
      { time: moment(now) },
    ),

  // Publishing.
  "changes-waiting": waiting,
  "revocations-waiting": (n) =>
    `${t("At least {n, plural, one {# revocation is} other {# revocations are}} not published yet.", { n: Number(n) })} ${waiting()}`,
  "publisher-key-missing": notPublishing,
  "publishing-failed": notPublishing,
  "publishing-unknown": notPublishing,
  "trust-list-missing": () => forKeeper(t("No list is published, so no card can be checked.")),
  "trust-list-old": (_, end) =>
    forKeeper(
      t("The published list is not being renewed. From {time} no card can show as valid.", {
        time: moment(end),
      }),
    ),
  "older-list-full": () =>
    t(
      "Checkers with the oldest version of Cardseal do not know some other authorities’ cards. They should update.",
    ),
  "identifier-list-late": () =>
    t(
      "Your revocations are not reaching other authorities. Check that a seal works and is still accepted.",
    ),
  "identifier-list-rationed": (_, next) =>
    t("Other authorities get your latest revocations on {time}.", { time: moment(next) }),

  // Seals.
  "type-without-seal": (type) => ofSeal(type, noSeal()),
  "seal-certificate-ending": (_, end, types) =>
    ofSeal(
      types,
      t("The seal in use can seal only until {date}. Get a new seal with a new certificate.", {
        date: dayOf(end),
      }),
    ),
  "seal-key-missing": (_, types) => ofSeal(types, forKeeper(cannotSeal())),
  "seal-does-not-sign": (_, __, types) => ofSeal(types, cannotSeal()),
  "seal-not-qualified": (_, __, types) =>
    ofSeal(types, forProvider(t("The seal is not qualified."))),
  "seal-revocation-unknown": (_, types) =>
    ofSeal(types, forProvider(t("It cannot be checked whether a seal’s certificate is revoked."))),
  "seal-certificate-revoked": (_, types) =>
    ofSeal(types, t("A seal’s certificate is revoked, so its cards are not valid. Replace them.")),
  "trusted-lists-late": () => forKeeper(t("The trusted lists are not being read.")),
  "trusted-list-unusable": (territory) =>
    `${listUnusable(territory)} ${t("Load a current copy, or its seals do not count as qualified.")}`,
  "trusted-list-ending": (end, territory) =>
    `${listUnusable(territory)} ${t("Load a current copy by {date}, or its seals will not count as qualified.", { date: dayOf(end) })}`,

  // Other authorities and sources.
  "authority-stale": (name) => captioned(name, stale()),
  "authority-needs-crl": (name) =>
    captioned(
      name,
      `${stale()} ${t("Ask whoever looks after the server to load its latest revocation list.")}`,
    ),
  "authority-pull-failed": fetchFailed,
  "more-authorities-in-trouble": () => t("More authorities have such problems."),
  "source-stale": (name) => captioned(name, stale()),
  "source-pull-failed": fetchFailed,
  "source-left-out": (name) => t("Source: {name}.", { name }),
  "left-out": someLeftOut,
  "more-sources-stale": more,
  "more-sources-failed": more,
  "more-left-out": more,

  // Access.
  "admin-token-ending": (end) =>
    t("The last token with an admin’s role expires on {date}. Make another.", {
      date: lastDayOfToken(end),
    }),
};
