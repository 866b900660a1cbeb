// What the server says of seals, certificates, publishing and storage.

/** @type {import("../common/types.js").Sentences} */
export const AUTHORITY = {};
