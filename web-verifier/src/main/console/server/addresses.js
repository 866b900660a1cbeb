// Where in the console each of the server's warnings is dealt with.

/**
 * The first pattern that a code matches decides.
 * @type {[RegExp, string][]}
 */
const PLACES = [
  [/^(type-without-seal|identifier-list-late|demo-certificate|no-certified-key)$/, "#seals"],
  [/^trusted-lists?-/, "#trusted-lists"],
  [/^(authority-(?!needs-crl$)|more-authorities-|older-list-full$)/, "#authorities"],
  [/^(source-|more-sources-|(more-)?left-out$)/, "#sources"],
  [/^contact-missing$/, "#contact"],
  [/^loopback-address$/, "#notification"],
  [/^admin-token-/, "#tokens"],
];

/**
 * A warning about one seal has its identifier first. What no other screen can mend is on #status.
 * @param {import("../common/types.js").Fault} warning
 */
export function addressOf({ code = "", arguments: [id = ""] = [] }) {
  if (code.startsWith("seal-") && /^[0-9a-f]{8}$/.test(id)) {
    return `#seal/${id}`;
  }
  return PLACES.find(([codes]) => codes.test(code))?.[1] ?? "#status";
}
