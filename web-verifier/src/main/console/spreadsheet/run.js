// Checks and issues a spreadsheet's rows, and notes on each what has become of it.

import { BATCH, call, exchange, maybeDone, toBase64, tryOnce } from "../common/api.js";
import { faultsOf } from "../common/problems.js";
import { inBatches, progress } from "../common/screen.js";
import { t } from "../common/words.js";
import { saidAll } from "../server/said.js";
import { columnAt } from "./remarks.js";

/** @import { CardType, Result } from "../common/types.js" */
/** @import { Row } from "./types.js" */

/** So many of the largest photographs and rows fit a request. */
const BATCH_WITH_PHOTOS = 50;

const SEALING = t("Issuing");

export const isSound = (/** @type {Row} */ row) => row.problems.length === 0;
export const isNew = (/** @type {Row} */ row) => isSound(row) && !row.card;

/**
 * @param {Row[]} rows
 * @param {Row["outcome"][]} outcomes
 */
export const having = (rows, ...outcomes) => rows.filter((row) => outcomes.includes(row.outcome));

/**
 * @param {CardType} type
 * @param {Row[]} rows
 */
export function check(type, rows) {
  return inBatches(t("Checking the rows"), rows, batchSize(rows), async (batch) => {
    /** @type {{ results: Result[] }} */
    const { results } = await call("POST", "cards/check", await request(batch));
    for (const [index, row] of batch.entries()) {
      note(type, row, results[index], results[index]?.reseal ? "resealable" : "earlier");
    }
  });
}

/**
 * Seals rows. If that fails, each row still says what is known of it.
 * @param {CardType} type
 * @param {Row[]} rows
 */
export function seal(type, rows) {
  let done = 0;
  return inBatches(SEALING, rows, batchSize(rows), async (batch) => {
    for (let left = batch; left.length > 0; ) {
      progress(SEALING, done + batch.length - left.length, rows.length);
      left = await sealSome(type, left);
    }
    done += batch.length;
  });
}

/**
 * Returns the rows that are left over, as a slow provider seals only the first of a request.
 * @param {CardType} type
 * @param {Row[]} batch
 */
async function sealSome(type, batch) {
  const cards = await request(batch);
  const { json, repeated } = await exchange("POST", "cards/batch", cards).catch(async (failure) => {
    if (maybeDone(failure)) {
      await findOut(type, batch, cards);
    }
    throw failure;
  });
  const left = [];
  for (const [index, row] of batch.entries()) {
    const result = json.results[index];
    // A card that exists is this run's only if a request of its own may have made it.
    const isOwn = result.status === 201 || repeated || row.unsure;
    if (result.status === 503) {
      row.unsure ||= repeated;
      left.push(row);
    } else {
      note(type, row, result, row.card ? "resealed" : isOwn ? "issued" : "earlier");
    }
  }
  return left;
}

/**
 * Asks which cards of a batch were sealed, after its reply was lost.
 * @param {CardType} type
 * @param {Row[]} batch
 * @param {object} cards
 */
async function findOut(type, batch, cards) {
  progress(t("Finding out which cards were issued"));
  /** @type {{ results: Result[] } | undefined} */
  const reply = await tryOnce("POST", "cards/check", cards);
  for (const [index, row] of batch.entries()) {
    const result = reply?.results[index];
    // A request that is still on its way can yet seal a card that the check did not find.
    row.unsure = true;
    if (result?.status === 200 && !result.reseal) {
      note(type, row, result, row.card ? "resealed" : "issued");
    }
  }
}

/** @param {Row[]} rows */
function batchSize(rows) {
  return rows.some(({ photo }) => photo) ? BATCH_WITH_PHOTOS : BATCH;
}

/** @param {Row[]} batch */
async function request(batch) {
  const cards = batch.map(async ({ values, photo }) => ({
    ...values,
    photo: photo && (await toBase64(photo)),
  }));
  return { cards: await Promise.all(cards) };
}

/**
 * Notes on a row its card or its problems. A column that already has a problem from the reading of
 * the file gets no second one.
 * @param {CardType} type
 * @param {Row} row
 * @param {Result | undefined} result
 * @param {Row["outcome"]} outcome if it has a card that can be printed
 */
function note(type, row, result, outcome) {
  const { card, problem, printable, codedWarnings: warnings = [] } = result ?? {};
  const further = (problem && !card ? faultsOf(problem) : []).filter(
    ({ field }) => !row.problems.some((fault) => field && fault.field === field),
  );
  // Once a card exists, a fault in an optional detail can do no harm, and becomes a warning.
  const harmless =
    card &&
    row.problems.every((fault) => columnAt({ columns: type.columns }, fault)?.required === false);
  const forgiven = harmless ? row.problems.splice(0) : [];
  const isBarred = problem || card?.revokedAt || card?.reprint === "none";
  row.card = isSound(row) ? card : undefined;
  row.outcome = row.card && (isBarred ? "unprintable" : outcome);
  row.problems.push(...further);
  // A new card that could get no PDF would only use up its serial.
  const useless = !card && printable === false;
  row.problems.push(...(useless ? warnings : []));
  row.cardWarnings = useless ? [] : forgiven.length ? forgiven : warnings;
  if (card && isBarred) {
    const why = saidAll(problem ? [problem] : warnings).join(" ");
    row.cardWarnings = [{ detail: `${t("Issued before, and left out of the printing.")} ${why}` }];
  }
}
