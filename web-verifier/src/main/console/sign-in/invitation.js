// Taking up an invitation: #invitation/SECRET, which needs no sign-in.

import { byId } from "../../js/dom.js";
import { call, Refusal } from "../common/api.js";
import { showFacts } from "../common/controls.js";
import { askToSignIn, notify, on, open } from "../common/screen.js";
import { t } from "../common/words.js";
import { fillThisIn } from "../server/requests.js";
import { authorityName } from "../staff/names.js";
import { makePasskey } from "./passkeys.js";
import { enterWith } from "./sign-in.js";

/** @import { Enrolment, NewSession } from "./types.js" */

export function invitationTask() {
  const ownName = byId("invitation-name", HTMLInputElement);
  let secret = "";

  /** @returns {Promise<Enrolment>} with a new challenge, as the screen may have waited for long */
  const read = () =>
    call("POST", "sign-in/invitation", { secret }).catch((failure) => {
      const isDead = failure instanceof Refusal && (failure.problem.status ?? 500) < 500;
      open(isDead ? "invitation-refused" : "unread");
      throw failure;
    });

  on("invitation-form", async () => {
    const enrolment = await read();
    const name = enrolment.user.name || ownName.value.trim();
    if (!name) {
      throw new Refusal({ field: ownName.name, detail: fillThisIn() });
    }
    const passkey = await makePasskey({ ...enrolment, user: { ...enrolment.user, name } });
    /** @type {NewSession | undefined} */
    const session = await call("POST", "sign-in/join", { secret, name, passkey }).catch(
      (failure) => {
        // An attempt whose reply was lost has stored the passkey.
        if (!failure.maybeDone || failure.problem.code !== "invitation-used") {
          throw failure;
        }
      },
    );
    history.replaceState(null, "", "#home");
    if (session) {
      await enterWith(session.token);
    } else {
      askToSignIn();
      notify(t("Your passkey is saved."));
    }
  });

  return async (/** @type {string} */ given) => {
    secret = given;
    const { user } = await read();
    showFacts("invitation-facts", {
      [t("Authority")]: authorityName(user.authority),
      [t("Name")]: user.name,
    });
    byId("invitation-naming").hidden = user.name !== "";
  };
}
