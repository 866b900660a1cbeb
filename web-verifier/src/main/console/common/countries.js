import { countryName, locale } from "../../js/formats.js";

/** The European Economic Area. The command takes any other country too. */
const EEA =
  "AT BE BG CY CZ DE DK EE ES FI FR GR HR HU IE IS IT LI LT LU LV MT NL NO PL PT RO SE SI SK";

/**
 * The countries to choose from, in the order of their names.
 * @param {string[]} stored those that are chosen already, wherever they are
 */
export const countryChoices = (stored) =>
  [...new Set([...EEA.split(" "), ...stored])]
    .map((value) => ({ value, meaning: countryName(value) }))
    .sort((one, other) => one.meaning.localeCompare(other.meaning, locale()));
