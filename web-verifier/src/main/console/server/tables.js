// What the server says of spreadsheets.

/** @type {import("../common/types.js").Sentences} */
export const TABLES = {};
