// The tokens, for programs and as the way back in: listing, making and revoking them.

import { byId } from "../../js/dom.js";
import { call } from "../common/api.js";
import { showFacts, showTable } from "../common/controls.js";
import { isoDay, moment } from "../common/formats.js";
import { leaveFor } from "../common/navigation.js";
import { filledIn } from "../common/problems.js";
import { may } from "../common/roles.js";
import { advance, notify, on, open } from "../common/screen.js";
import { t } from "../common/words.js";
import { rowButton, secretScreen } from "./controls.js";
import { staffName } from "./names.js";
import { offerRoles, rolesInWords, tickedRoles } from "./roles.js";
import { factsOf } from "./staff.js";

/** @import { Visit } from "../common/types.js" */
/** @import { Token } from "./types.js" */

export function tokensTask() {
  let chosen = "";

  /** @param {Token} token */
  const revoking = (token) =>
    rowButton(t("Revoke"), staffName(token.name), () => {
      chosen = token.id;
      showFacts("revoke-token-facts", factsOf(token));
      advance("revoke-token");
    });

  on("revoke-token-no", () => open("tokens"));
  on("revoke-token-yes", async () => {
    await call("DELETE", `tokens/${chosen}`);
    await leaveFor("#tokens");
    notify(t("Token revoked"));
  });

  return async () => {
    /** @type {{ tokens: Token[] }} */
    const { tokens } = await call("GET", "tokens");
    showTable(
      "token-list",
      [
        t("Name"),
        t("Roles"),
        t("Expiry date"),
        t("Status"),
        ...(may("admin") ? [t("Revoke")] : []),
      ],
      tokens
        .filter(({ state }) => state !== "revoked")
        .map((token) => [
          staffName(token.name),
          rolesInWords(token.roles),
          endOf(token),
          token.state === "expired" ? t("Expired") : t("In force"),
          ...(may("admin") ? [revoking(token)] : []),
        ]),
    );
  };
}

export function newTokenTask() {
  const showSecret = secretScreen("token-made", "token-made-secret");

  function clear() {
    const inAYear = new Date();
    inAYear.setFullYear(inAYear.getFullYear() + 1);
    byId("new-token-name", HTMLInputElement).value = "";
    byId("new-token-expires", HTMLInputElement).value = isoDay(inAYear);
    offerRoles("new-token-roles");
  }

  on("new-token-form", async () => {
    const { name = "", expires } = filledIn("new-token-form");
    const roles = tickedRoles("new-token-roles");
    /** @type {Token} */
    const made = await call("POST", "tokens", { name, roles, expires });
    showFacts("token-made-facts", { ...factsOf(made), [t("Expiry date")]: endOf(made) });
    showSecret(made.token ?? "");
    clear();
  });

  clear();
  return (/** @type {Visit} */ { anew }) => void (anew && clear());
}

/** @param {Token} token */
const endOf = ({ expires }) => (expires ? moment(expires) : t("Never"));
