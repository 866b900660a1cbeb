// What the server says of issuing, renewing, finding and revoking cards, and of the register.

import { meaningOf, whyNotValid } from "../card/words.js";
import { day, lastDayAccepted, listed } from "../common/formats.js";
import { t } from "../common/words.js";
import { notADate, notAllowed, unexpected } from "./requests.js";
import { fieldsIn, unquoted } from "./values.js";

export const noSeal = () =>
  t("No valid seal is in use for this type of card. An admin must start using one.");

/** @param {string} serial */
const followed = (serial) =>
  t("Card {serial} has already taken this card’s place.", { serial: unquoted(serial) });

const taken = () => t("A card with this serial number was issued before.");

/** @type {import("../common/types.js").Sentences} */
export const CARDS = {
  // The details of a new card.
  "bad-date-of-birth": notADate,
  "date-in-the-future": () => t("This is in the future. Check the date."),
  "date-too-early": (_, year) =>
    t("The year must be {year} or later, and have all four digits.", { year }),
  "in-the-past": (when) => t("{date} has passed.", { date: day(when) }),
  "issued-after-expiry": () => t("This is after the expiry date."),
  "issued-before-birth": () => t("This is before the date of birth."),
  "name-is-zero": () => t("0 is not a name. A spreadsheet may have put it in an empty cell."),
  "names-do-not-fit-code": () => t("The names are too long to fit the card’s QR code."),
  "serial-or-holder-needed": () => t("Give a serial number, a family name or a reference."),
  "no-active-key": noSeal,
  "seal-not-valid-now": noSeal,
  "outlives-seal": (end) =>
    t("The seal is accepted only until {date}. Choose an earlier date, or ask an admin.", {
      date: lastDayAccepted(end),
    }),

  // A card that doubles another.
  "serial-taken": () => t("A card with this serial number was issued with other details."),
  "details-differ": (names) => t("These differ: {fields}.", { fields: fieldsIn(names) }),
  "serial-of-another-holder": () => t("It is another holder’s."),
  "serial-erased": taken,
  "serial-revoked": taken,
  "serial-looks-alike": (serial) =>
    t("This is easily mistaken for {serial}, which is another card’s.", {
      serial: unquoted(serial),
    }),
  "holder-has-another-card": (serial) =>
    t(
      "Someone of this name has another card in force: {serial}. If that is the same holder, renew or replace that card instead.",
      { serial: unquoted(serial) },
    ),
  "holder-in-another-row": (row) =>
    t("Row {row} has the same name. Check that they are two people.", { row }),

  // A card that follows another.
  "already-renewed": followed,
  "already-replaced": followed,
  "replacement-needs-new-serial": () => t("The new card needs a serial number of its own."),
  "entitlement-ended": (reason) =>
    t("No card can take this card’s place. Reason: {reason}.", {
      reason: meaningOf(unquoted(reason)),
    }),
  "renewal-ends-no-later": (end) =>
    t("A renewal must end after the old card, which runs until {date}.", { date: day(end) }),
  "old-card-of-another-holder": (serial) =>
    t("Card {serial} has another name or date of birth. Check that it is this holder’s.", {
      serial: unquoted(serial),
    }),
  "detail-dropped": (serial) =>
    t("Card {serial} had this, and the new card will not.", { serial: unquoted(serial) }),

  // A card that is issued or printed again.
  "card-revoked": () => t("This card has been revoked."),
  "card-of-withdrawn-key": () => `${whyNotValid}. ${t("Replace it with a new card")}.`,
  "code-no-longer-kept": () => t("This card’s details are no longer kept."),
  "reissue-to-print": () => t("Print it again from its details, or replace it."),
  "replace-to-print": () => t("To print it again, replace it."),
  "details-needed": (names) =>
    t("To print it again, give these as it had them: {fields}.", { fields: fieldsIn(names) }),
  "cannot-seal-again": () => t("It cannot be sealed again."),
  "details-not-added": (names) =>
    t("The card was issued without these, and must be replaced to add them: {fields}.", {
      fields: fieldsIn(names),
    }),
  "issued-without-details": () => t("The card was issued without such details."),
  "photo-not-compared": () =>
    t("The first photograph is no longer kept. Check that this is the holder."),

  // Finding and revoking.
  "unknown-card": () => t("This card is not in the register."),
  "unknown-serial": () => t("No card has this serial number."),
  "similar-serials": (serials) =>
    t("Did you mean {serials}?", {
      serials: listed((serials.match(/".*?"(?=, |$)/g) ?? []).map(unquoted), "disjunction"),
    }),
  "unknown-reference": () => t("No card that is still running has this reference."),
  "serial-of-several-types": () =>
    t("Cards of several types have this serial number. Choose the type."),
  "reference-differs": () => t("The card with this serial number has another reference."),
  "reference-of-several-holders": () =>
    t("Several people seem to have this reference. Give their serial numbers."),
  "name-without-letters": () => t("Type a whole name, or its first word."),
  "range-backwards": () => t("This is before the first day."),
  "names-need-a-clerk": notAllowed,
  "needs-issuer-and-revoker": notAllowed,

  // The register.
  "bad-year": () => t("Give a year, such as 2030."),
  "bad-retention": (least, most) =>
    t("Give a whole number from {least} to {most}, or nothing.", { least, most }),
  "bad-serial-pattern": () =>
    t("This needs one counter such as {NNNNN}, and may have the year as {YYYY} or {YY}."),
  "export-too-large": () => t("These are too many cards. Choose fewer."),
  "register-changed": () =>
    t(
      "Someone else has changed the settings, so yours were not saved. Check how they now stand, and save again.",
    ),
  "design-changed": () =>
    t("Someone else has changed the design. Open it again, and look at it first."),

  "bad-card-list": unexpected,
  "code-not-ours": unexpected,
  "code-unreadable": unexpected,
};
