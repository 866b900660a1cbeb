// What the server says of signing in, staff and tokens.

import { t } from "../common/words.js";
import { unexpected } from "./requests.js";

export const notMade = () => t("No passkey was made. Try again.");

export const signInFailed = () => t("Signing in failed. Try again.");

export const noSuchPerson = () => t("This person has been removed.");

const lastAdmin = () => t("No admin would be left who can sign in. Add another first.");

/** @param {string} most */
const tooMany = (most) =>
  t("The limit is {n, number}. Remove one that is not needed.", { n: Number(most) });

/** @type {import("../common/types.js").Sentences} */
export const ACCESS = {
  "no-passkey-address": () =>
    t("Passkeys need a site with a name and HTTPS. Tell whoever looks after the server."),
  "sign-in-failed": signInFailed,
  "unknown-passkey": () => t("This passkey does not work here. Ask an admin for a new invitation."),
  "sign-in-again": () => t("For safety, sign in again first."),
  "passkey-not-made": notMade,
  "last-passkey": () => t("This is your last passkey. Add another first."),
  "too-many-passkeys": tooMany,
  "bad-passkey-answer": unexpected,
  "not-a-person": unexpected,

  "invitation-used": () => t("This invitation has been used. If that was not you, tell an admin."),
  "invitation-expired": () => t("This invitation has expired. Ask an admin for a new one."),
  "unknown-invitation": () =>
    t("This link is incomplete or has been withdrawn. Ask an admin for a new one."),

  "person-name-taken": () => t("A member of staff has this name. Choose another."),
  "person-changed": () => t("Someone else has changed this person. Check, and save again."),
  "unknown-person": noSuchPerson,
  "too-many-people": tooMany,
  "last-admin": lastAdmin,

  "token-name-taken": () => t("A token has this name. Revoke it, or choose another name."),
  "bad-token-expiry": (years) =>
    t("Choose a day within {n, plural, one {# year} other {# years}}.", { n: Number(years) }),
  "too-many-tokens": tooMany,
  "last-admin-token": lastAdmin,
  "unknown-token": unexpected,
};
