// A person's own passkeys: adding one, and removing one.

import { call, token } from "../common/api.js";
import { showFacts, showTable } from "../common/controls.js";
import { moment } from "../common/formats.js";
import { leaveFor } from "../common/navigation.js";
import { advance, notify, on, open } from "../common/screen.js";
import { t } from "../common/words.js";
import { makePasskey } from "../sign-in/passkeys.js";
import { rowButton } from "./controls.js";

/** @import { Passkey, Person } from "./types.js" */

export function accountTask() {
  let chosen = "";

  /** @param {Passkey} passkey */
  const removing = (passkey) =>
    rowButton(t("Remove"), moment(passkey.created), () => {
      chosen = passkey.id;
      showFacts("remove-passkey-facts", {
        [t("Made on")]: moment(passkey.created),
        [t("Last used")]: moment(passkey.used),
      });
      advance("remove-passkey");
    });

  /** @param {Person} person */
  function list({ passkeys }) {
    const hasSpare = passkeys.length > 1;
    showTable(
      "passkey-list",
      [t("Made on"), t("Last used"), ...(hasSpare ? [t("Remove")] : [])],
      passkeys.map((it) => [
        moment(it.created),
        moment(it.used),
        ...(hasSpare ? [removing(it)] : []),
      ]),
    );
  }

  on("passkey-add", async () => {
    const passkey = await makePasskey(await call("POST", "account/challenge"));
    list(await call("POST", "account/passkeys", passkey));
    notify(t("Your passkey is saved."));
  });
  on("remove-passkey-no", () => open("account"));
  on("remove-passkey-yes", async () => {
    await call("DELETE", `account/passkeys/${chosen}`);
    notify(t("Passkey removed"));
    await leaveFor("#account");
  });

  return async () => {
    if (!token.isSession()) {
      return "#home";
    }
    list(await call("GET", "account"));
    return "account";
  };
}
