// A list of cards to revoke: its columns and words, and the file that says what became of each row.

import { REASONS } from "../card/words.js";
import { downloadTable, fileName } from "../common/downloads.js";
import { listed } from "../common/formats.js";
import { types } from "../common/type-list.js";
import { t } from "../common/words.js";
import { typeName } from "../server/labels.js";
import { unquoted } from "../server/values.js";
import { problemsOf } from "../spreadsheet/remarks.js";

/** @import { Fault } from "../common/types.js" */
/** @import { Row, TableKind } from "../spreadsheet/types.js" */
/** @import { Match } from "./matching.js" */

export const OUTCOMES = {
  waiting: t("To revoke"),
  unsure: t("Not known"),
  revoked: t("Revoked"),
  earlier: t("Revoked before"),
  refused: t("Left out"),
};

/** Their labels are translated where they are shown, as a type's are. */
const COLUMNS = [
  { name: "serial", label: "Serial number", required: false }, // not a phrase
  { name: "reference", label: "Your reference", required: false }, // not a phrase
  { name: "reason", label: "Reason", required: false }, // not a phrase
  { name: "cardType", label: "Type of card", required: false }, // not a phrase
];

/**
 * With its words, the server reads the reasons and types as the console shows and downloads them.
 * @param {string} [type]
 * @returns {TableKind}
 */
export function listKind(type) {
  return {
    name: "revoke",
    task: "revocations",
    request: { purpose: "revoke", type },
    columns: COLUMNS,
    needed: [["serial", "reference"]],
    words: Object.fromEntries([
      ...REASONS.map(({ value, meaning }) => [value, meaning]),
      ...types.map((each) => [each.type, typeName(each.type)]),
    ]),
  };
}

/**
 * The server lists the reasons by their codes.
 * @param {Fault} fault
 * @returns {Fault}
 */
export function withOwnReasons(fault) {
  const { field, code, arguments: [value = ""] = [] } = fault;
  if (field !== "reason" || code !== "not-a-choice") {
    return fault;
  }
  const choices = listed(REASONS.map(({ meaning }) => meaning));
  return {
    field,
    detail: t("“{value}” is none of these: {choices}.", { value: unquoted(value), choices }),
  };
}

/**
 * @param {Match[]} matches
 * @param {Row[]} rows
 */
export function saveOutcomes(matches, rows) {
  const refused = rows.filter(({ problems }) => problems.length);
  downloadTable(fileName(t("Revoked")), [
    [
      t("Row"),
      t("Type of card"),
      t("Serial number"),
      t("Your reference"),
      t("Outcome"),
      t("Problems"),
    ],
    ...matches.map((match) => [
      match.row.number,
      typeName(match.card.type),
      match.card.serial,
      referenceOf(match),
      OUTCOMES[match.outcome],
      "",
    ]),
    ...refused.map((row) => [
      row.number,
      typeName(String(row.values.type ?? "")),
      ...[row.values.serial, row.values.reference].map((value) => String(value ?? "")),
      OUTCOMES.refused,
      problemsOf({ columns: COLUMNS }, row),
    ]),
  ]);
}

/**
 * The register shows a reference only while it is kept, but the row may give it.
 * @param {Match | undefined} match
 */
export function referenceOf(match) {
  return match?.card.reference ?? String(match?.row.values.reference ?? "");
}
