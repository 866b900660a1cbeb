// What the server says of COVID certificates and vehicle registrations.

import { day, lastDayAccepted } from "../common/formats.js";
import { t } from "../common/words.js";
import { fieldLabel } from "./labels.js";
import { doesNotFit } from "./printing.js";
import { fillThisIn, notADate, tooLong, unexpected } from "./requests.js";
import { fieldsIn, letterAt, unquoted } from "./values.js";

const leaveEmpty = () => t("Leave this empty.");

/** @param {string} name of the field with the earlier date */
const before = (name) => t("This must not be before “{field}”.", { field: fieldLabel(name) });

/** @param {string} code */
const notAllowed = (code) => t("“{value}” is not an allowed code.", { value: unquoted(code) });

const badIdentifier = () => t("This is not a valid identifier. Leave it empty to have one made.");

/** @type {import("../common/types.js").Sentences} */
export const CERTIFICATES = {
  // A COVID certificate's holder.
  "name-missing": () => t("Give a family name or a given name."),
  "birth-date-missing": fillThisIn,
  "bad-birth-date": notADate,
  "standard-name-without-name": leaveEmpty,
  "bad-standard-name": () => t("This may hold only A to Z and <."),
  "cannot-transliterate": (name) =>
    t("Correct this, or fill in “{field}”.", { field: fieldLabel(name) }),
  "no-rule-for-letter": (codePoint) =>
    t("There is no rule for writing “{letter}” in A to Z.", { letter: letterAt(codePoint) }),

  // Its vaccination, test or recovery.
  "not-one-kind": () => t("Give the details of one vaccination, one test or one recovery."),
  "fields-filled-in": (names) => t("These are filled in: {fields}.", { fields: fieldsIn(names) }),
  "signer-kind-not-allowed": () => t("The seal in use does not allow this kind of certificate."),
  "in-the-future": () => t("This is in the future. Check the date."),
  "before-birth": () => t("This is before the date of birth."),
  "bad-dose": () => t("Give a whole number from 1 to 99."),
  "dose-above-total": (dose) =>
    t("A booster is {dose} of 1 after a one-dose series, and otherwise {dose} of {dose}.", {
      dose,
    }),
  "antigen-test-needs-device": fillThisIn,
  "antigen-test-has-name": leaveEmpty,
  "nucleic-test-needs-centre": fillThisIn,
  "nucleic-test-has-device": leaveEmpty,
  "bad-sample-time": () => t("Give a time with its zone, such as 2027-08-20 12:03:00+02:00."),
  "recovery-starts-too-early": (earliest) =>
    t("This must be at least 11 days after the test: {date} or later.", { date: day(earliest) }),
  "recovery-ends-too-late": (latest) =>
    t("This must be at most 180 days after the test: {date} or earlier.", { date: day(latest) }),
  "recovery-ends-before-start": () => before("df"),
  "expires-before-recovery": () => before("df"),
  "outlasts-recovery": () => t("This must not be after “{field}”.", { field: fieldLabel("du") }),
  "outlives-signer": (end) =>
    t("The seal is accepted only until {date}. Choose an earlier date, or ask an admin.", {
      date: lastDayAccepted(end),
    }),

  // Its codes and its identifier.
  "code-not-allowed": notAllowed,
  "not-in-value-set": notAllowed,
  "code-no-longer-active": notAllowed,
  "value-set-not-loaded": (code) =>
    t("The code “{value}” is not known until an admin loads its value set.", {
      value: unquoted(code),
    }),
  "country-needs-two-letters": () => t("A country is given by its two letters, such as HU."),
  "serial-and-identifier-differ": () => t("Give a serial number or an identifier, not both."),
  "identifier-too-long": tooLong,
  "identifier-bad-character": badIdentifier,
  "identifier-bad-form": badIdentifier,
  "identifier-mistyped": badIdentifier,
  "identifier-of-another-country": badIdentifier,

  // A vehicle's registration. The first code's own argument is English, and its cause says it all.
  "vehicle-field-refused": () => "",
  "vehicle-value-required": fillThisIn,
  "vehicle-value-too-long": tooLong,
  "vehicle-other-edition": () => t("This does not go with the chosen part and edition."),
  "vehicle-number-shortened": () =>
    t("A spreadsheet has shortened this number. Format its column as text."),
  "vehicle-bad-date": notADate,
  "vehicle-bad-ownership": () => t("Give 0, 1 or 2."),
  "vehicle-bad-number": () =>
    t("Give a plain number, with no separator for thousands, or - if it does not apply."),
  "vehicle-letter-not-in-set": (codePoint) =>
    t("The certificate’s character set lacks “{letter}”. Another edition or set may have it.", {
      letter: letterAt(codePoint),
    }),
  "vehicle-date-too-early": before,
  "date-too-late": () => t("This is too far away. Leave it empty if there is no expiry date."),
  "front-too-full": doesNotFit,
  "back-too-full": doesNotFit,
  "not-member-state": () => t("Only a member state’s authority can issue this."),

  // The console sends no nested certificate, loads no value set, and is no verifier's app.
  "not-one-entry": unexpected,
  "not-one-group": unexpected,
  "bad-code": unexpected,
  "bad-code-count": unexpected,
  "bad-code-name": unexpected,
  "bad-value-set-id": unexpected,
  "too-many-value-sets": unexpected,
  "unknown-value-set": unexpected,
  "value-set-older": unexpected,
  "value-set-too-large": unexpected,
  "value-set-unreadable": unexpected,
  "bad-modified-since": unexpected,
  "bad-resume-token": unexpected,
  "not-kid-list": unexpected,
};
