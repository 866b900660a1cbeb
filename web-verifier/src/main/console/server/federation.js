// What the server says of other authorities and sources.

/** @type {import("../common/types.js").Sentences} */
export const FEDERATION = {};
