import { tryOnce } from "../common/api.js";
import { t } from "../common/words.js";

/** @import { Setup } from "../seals/types.js" */

/** A warning, if the next card would make the specimen's country and number final. */
export async function firstCardWarnings() {
  /** @type {Setup | undefined} */
  const setup = await tryOnce("GET", "setup");
  const warning = t(
    "This installation still has a specimen’s country and number, and its first card makes them final. Unless this is only a trial, an admin must first give your authority’s details.",
  );
  return setup?.specimen && !setup.fixedBy ? [warning] : [];
}
