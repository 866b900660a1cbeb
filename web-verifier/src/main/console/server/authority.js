// What the server says of a seal's life, of the authority's details and of backups.

import { lastDayAccepted, moment } from "../common/formats.js";
import { t } from "../common/words.js";
import { forKeeper, full, gone } from "./reasons.js";
import { unexpected } from "./requests.js";

const overtaken = () => t("Someone else has changed this. Open it again, and look at it first.");

const needsNewSeal = () => t("This seal cannot take another certificate. Make a new seal.");

const withdrawn = () => t("This seal is withdrawn, and cannot be used again.");

/** @type {import("../common/types.js").Sentences} */
export const AUTHORITY = {
  "unknown-key": gone,
  "too-many-keys": full,
  "types-cannot-share-key": () => t("These types cannot share a seal. Make one for each."),
  "key-not-waiting": needsNewSeal,
  "key-has-last-certificate": needsNewSeal,
  "key-not-certified": () => t("This seal has no certificate yet."),
  "key-withdrawn": withdrawn,
  "key-is-withdrawn": withdrawn,
  "key-is-copy": () =>
    t("This is a copy of a seal that the server made, so it cannot be connected."),
  "key-cannot-retire": overtaken,
  "not-current-publisher-key": overtaken,
  "private-key-missing": () => forKeeper(t("The seal is missing from the server’s storage.")),
  "certificate-not-valid-now": (from, to) =>
    t("The certificate is valid only from {from} to {to}.", { from: moment(from), to: moment(to) }),
  "cannot-outlive-certificate": () => t("This type cannot be accepted past its certificate’s end."),
  "already-accepted-longer": (until) =>
    t("Its cards are already accepted until {date}.", { date: lastDayAccepted(until) }),
  "too-far-ahead": (n) =>
    t(
      "{n, plural, one {This is more than # year ahead.} other {This is more than # years ahead.}}",
      {
        n: Number(n),
      },
    ),

  "bad-country": () => t("A country is given by its two letters, such as HU."),
  "clock-disagrees": (now) =>
    forKeeper(t("The server’s clock is wrong: it says {time}.", { time: moment(now) })),
  "bad-password-length": (least, most) => t("Use {least} to {most} characters.", { least, most }),
  "bad-secret": (most) => t("Use {least} to {most} characters.", { least: "1", most }),
  "bad-rate": (least, most) =>
    t("Give a whole number from {least, number} to {most, number}.", {
      least: Number(least),
      most: Number(most),
    }),

  "algorithm-not-allowed": unexpected,
  "bad-audit-cursor": unexpected,
  "bad-time-zone": unexpected,
};
