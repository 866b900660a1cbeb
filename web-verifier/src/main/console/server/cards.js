// What the server says of requests, cards and their printing.

/** @type {import("../common/types.js").Sentences} */
export const CARDS = {};
