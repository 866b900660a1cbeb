/** No code could be taken from the input. The message is the code of the sentence that says why. */
export class Unreadable extends Error {}

/**
 * The verdict on input that gave no code.
 * @param {string} code of the sentence that says why
 * @returns {import("./types.js").Verdict}
 */
export function unreadable(code) {
  return { status: "UNREADABLE", codes: { reason: { code, arguments: [] }, warnings: [] } };
}
