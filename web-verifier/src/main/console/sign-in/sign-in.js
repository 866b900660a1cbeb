// Signing in with a passkey or a token, and signing out.

import { byId, show } from "../../js/dom.js";
import { call, maybeDone, Refusal, token } from "../common/api.js";
import { mayOpen, resume, tasks } from "../common/navigation.js";
import { holdRoles, may, SEES_NAMES } from "../common/roles.js";
import { act, on } from "../common/screen.js";
import { t } from "../common/words.js";
import { signInFailed } from "../server/access.js";
import { authorityName, staffName } from "../staff/names.js";
import { signWithPasskey, worksHere } from "./passkeys.js";
import { followSession, signOut, watchSession } from "./session.js";

/** @import { Me } from "../common/types.js" */
/** @import { Ceremony, NewSession } from "./types.js" */

/** Has the console at localhost go on with the sign-in that was begun at 127.0.0.1. */
const GO_ON = "?passkey";

/** Whose work the page holds: a person's identifier, or nothing for a token. */
let person = "";

/** Finds out whose the token or the session is. */
export async function identify() {
  const me = /** @type {Me} */ (await call("GET", "me"));
  await followSession();
  person = token.isSession() ? me.id : "";
  show("who", `${staffName(me.name)}, ${authorityName(me.authority.name)}`);
  byId("identity").hidden = byId("sign-out").hidden = false;
  byId("own-account").hidden = !person;
  holdRoles(me.roles);
}

/**
 * Goes on with a new token or session. What the page holds is kept only for whoever it belongs to.
 * @param {string} secret
 */
export async function enterWith(secret) {
  const allowed = () => [may(SEES_NAMES), mayOpen(location.hash)];
  const [isResumed, earlier, before] = [tasks.size > 0, person, allowed()];
  token.set(secret);
  await identify().catch((failure) => {
    token.forget();
    throw failure;
  });
  byId("token", HTMLInputElement).value = "";
  if (isResumed && person !== earlier) {
    startAfresh();
  } else if (isResumed && allowed().some((now, index) => before[index] && !now)) {
    // Reloading clears what the page holds, which these roles may not see.
    location.reload();
  } else {
    await resume();
  }
}

export function startSignIn() {
  on("sign-in-passkey", usePasskey);

  on("sign-in-form", () => {
    const typed = byId("token", HTMLInputElement).value.trim();
    if (!/^[!-~]+$/.test(typed)) {
      throw new Refusal({ field: "token", detail: t("Paste your whole token, and nothing else.") });
    }
    return enterWith(typed);
  });

  byId("sign-out").addEventListener("click", () => signOut().then(startAfresh));
  watchSession();

  if (location.search === GO_ON) {
    history.replaceState(null, "", location.pathname + location.hash);
    // By then the sign-in screen is open.
    setTimeout(() => token.get() || act(usePasskey));
  }
}

async function usePasskey() {
  /** @type {Ceremony} */
  const ceremony = await call("POST", "sign-in/challenge");
  if (!worksHere(ceremony) && leadsTo(new URL(ceremony.console))) {
    return;
  }
  const assertion = await signWithPasskey(ceremony);
  /** @type {NewSession} */
  const session = await call("POST", "sign-in/passkey", assertion).catch((failure) => {
    // A challenge works once, so the repeat of a request whose reply was lost is refused.
    throw maybeDone(failure) ? new Refusal({ detail: signInFailed() }) : failure;
  });
  await enterWith(session.token);
}

/**
 * Goes to the address at which passkeys work if that is this server by name, and else links to it.
 * @param {URL} address
 */
function leadsTo({ href, hostname, port }) {
  if (hostname === "localhost" && port === location.port) {
    location.replace(href + GO_ON + location.hash);
    return true;
  }
  Object.assign(byId("sign-in-address"), { href, textContent: href });
  byId("sign-in-elsewhere").hidden = false;
  return false;
}

function startAfresh() {
  // Back can bring this page out of the browser's memory, with all that was typed in it.
  addEventListener("pageshow", () => location.reload());
  location.replace(location.pathname);
}
