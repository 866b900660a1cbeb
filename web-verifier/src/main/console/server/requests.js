// What the server says of any request, and of any field.

import { listed } from "../common/formats.js";
import { t } from "../common/words.js";
import { unquoted } from "./values.js";

/** For what only a program can get wrong. From the console, it means that the page is out of date. */
export const unexpected = () => t("Something went wrong. Reload the page and try again.");

export const fillThisIn = () => t("Fill this in.");

export const notADate = () => t("This is not a real date. Check the day, the month and the year.");

export const notAllowed = () => t("Your role does not allow this. Ask an admin.");

export const tooLong = () => t("This is too long.");

const tooMuch = () => t("This is too much for the server at once. Send less.");

/** @type {import("../common/types.js").Sentences} */
export const REQUESTS = {
  busy: () => t("The server is busy. Try again in a moment."),
  failed: () => t("The server failed. If it happens again, tell whoever looks after it."),
  "too-slow": () => t("The connection is too slow. Try again."),
  "body-too-large": tooMuch,
  "out-of-memory": tooMuch,
  "photos-too-large-together": tooMuch,
  "role-missing": notAllowed,
  "token-missing": () => t("Sign in again."),
  "token-refused": () => t("The token is unknown, expired or revoked."),

  missing: fillThisIn,
  empty: fillThisIn,
  "bad-date": notADate,
  "too-long": (n, most) => t("This is too long: {n} characters, where {most} fit.", { n, most }),
  "far-too-long": tooLong,
  "control-character": () => t("This holds an invisible character. Type it again."),
  "invisible-character": () => t("This holds an invisible character. Type it again."),
  "lost-letter": () => t("A letter was lost when this text was saved. Type it again."),
  "not-a-choice": (value, choices) =>
    t("“{value}” is none of these: {choices}.", {
      value: unquoted(value),
      choices: listed(choices.split(", ")),
    }),
  "bad-choices": () => t("Choose at least one of these."),
  "bad-file-encoding": () => t("This file cannot be read."),

  "bad-http": unexpected,
  "bad-id-list": unexpected,
  "bad-page-cursor": unexpected,
  "bad-page-size": unexpected,
  "body-not-object": unexpected,
  "body-unreadable": unexpected,
  "not-boolean": unexpected,
  "not-object": unexpected,
  "not-text": unexpected,
  "query-bad-escape": unexpected,
  "query-repeats": unexpected,
  "unknown-address": unexpected,
  "unknown-field": unexpected,
  "wrong-method": unexpected,
};
