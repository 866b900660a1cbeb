// What the server says of signing in, staff and tokens.

/** @type {import("../common/types.js").Sentences} */
export const ACCESS = {};
