// What the server says of printing, photographs, the design and artwork.

import { languageName, listed } from "../common/formats.js";
import { t } from "../common/words.js";
import { fieldLabel } from "./labels.js";
import { unexpected } from "./requests.js";
import { amount, fieldsIn, unquoted } from "./values.js";

export const doesNotFit = () => t("This is too long for its place on the card.");

const notAPicture = () => t("This is not a whole JPEG, PNG or WebP picture.");

const tooManyPixels = () => t("This picture has too many pixels. Make it smaller.");

const fieldTooSmall = () => t("This field is too small for what it must hold.");

/** @param {string} names */
const notPrinted = (names) =>
  t("The design has no place for these, so they are not printed: {fields}.", {
    fields: fieldsIn(names),
  });

/** @type {import("../common/types.js").Sentences} */
export const PRINTING = {
  // What of a card cannot be printed.
  "too-long-to-print": doesNotFit,
  "letter-not-in-font": (letter) =>
    t("The letter “{letter}” cannot be printed.", { letter: unquoted(letter) }),
  "gets-no-pdf": () => t("The card gets no PDF."),
  "gets-no-letter": () => t("The card gets no letter."),
  "details-not-printed": notPrinted,
  "design-unreadable": () => t("The card’s design cannot be read. An admin must mend it."),
  "card-too-new": () => t("A later version of Cardseal issued this card."),
  "bad-offset": (most) =>
    t("Give a number of millimetres from {least, number} to {most, number}.", {
      least: -Number(most),
      most: Number(most),
    }),

  // Photographs.
  "photo-format": notAPicture,
  "photo-damaged": notAPicture,
  "photo-too-many-scans": notAPicture,
  "photo-from-phone": () => t("Save a phone’s HEIC as a JPEG."),
  "photo-too-many-pixels": tooManyPixels,
  "photo-too-small": (width, height, leastWidth, leastHeight) =>
    t("This has {size} pixels, which is too small to print. It needs {least}.", {
      size: `${width} × ${height}`,
      least: `${leastWidth} × ${leastHeight}`,
    }),

  // The design.
  "marked-as-specimen": () =>
    t("Cards are marked as specimens until an admin confirms them, under “Design the cards”."),
  "letters-lack-contact": () =>
    t(
      "The letters lack a public address or whom to tell of a loss. An admin gives both under “Design the cards”.",
    ),
  "design-needs-address": () => t("A real card needs an address at which the public can check it."),
  "design-needs-contact": () => t("The letter must say whom to tell of a loss."),
  "bad-language-count": () => t("Choose at least one of these."),
  "letter-too-long": (language) =>
    t("The letter does not fit one page in this language: {language}.", {
      language: languageName(language),
    }),
  "braille-too-long": doesNotFit,
  "braille-unknown-letter": (letter) =>
    t("The letter “{letter}” cannot be printed.", { letter: unquoted(letter) }),

  // Artwork. The names of a PDF's fields are the designer's to type, and so stay as they are.
  "no-artwork": () => t("No artwork is stored."),
  "artwork-too-large": () => t("Choose a file of up to 1 MB."),
  "artwork-unreadable": () => t("This is not a readable PDF, PNG or JPEG, or it has a password."),
  "artwork-not-one-page": () => t("The artwork must be one page, which is not rotated."),
  "artwork-too-many-pixels": tooManyPixels,
  "artwork-wrong-size": (width, height, cardWidth, cardHeight) =>
    t("The artwork is {size} mm, and the card is {card} mm.", {
      size: `${amount(width)} × ${amount(height)}`,
      card: `${amount(cardWidth)} × ${amount(cardHeight)}`,
    }),
  "artwork-wrong-shape": (_width, _height, cardWidth, cardHeight) =>
    t("The artwork must have the card’s shape: {card} mm.", {
      card: `${amount(cardWidth)} × ${amount(cardHeight)}`,
    }),
  "artwork-too-many-fields": () => t("The artwork has too many fields."),
  "artwork-field-unknown": (names) =>
    t("A PDF may have these form fields: {names}.", { names: listed(names.split(", ")) }),
  "artwork-field-personal": () => t("Passers-by can see this face. Put the field on the other."),
  "artwork-field-under-code": (size, left, top) =>
    t(
      "This field lies under the QR code, which is {size} mm wide, {left} mm from the left and {top} mm from the top.",
      { size: amount(size), left: amount(left), top: amount(top) },
    ),
  "artwork-field-outside": () => t("This field goes past the edge of the card."),
  "artwork-field-too-small": fieldTooSmall,
  "artwork-photo-too-small": (width, height) =>
    t("A photograph needs {size} mm.", { size: `${amount(width)} × ${amount(height)}` }),
  "long-value-does-not-fit": (name) =>
    t("A long value does not fit here, so the sample has short ones: {field}.", {
      field: name ? fieldLabel(name) : t("Card"),
    }),
  "places-overlap": (one, other) =>
    t("These overlap, and each needs a field of its own: {fields}.", {
      fields: fieldsIn(`${one}, ${other}`),
    }),
  "fields-without-place": notPrinted,

  "bad-list": unexpected,
  "card-of-another-type": unexpected,
  "no-braille": unexpected,
  "not-a-card": unexpected,
  "photo-not-base64": unexpected,
  "run-full": unexpected,
  "unknown-face": unexpected,
  "unknown-file": unexpected,
};
