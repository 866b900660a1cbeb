// Renews a person's session while they work, and warns them before it ends (WCAG 2.2.1).

import { byId } from "../../js/dom.js";
import { call, server, token, tryOnce } from "../common/api.js";
import { holdRoles } from "../common/roles.js";
import { act, askToSignIn, isBusy, notify, SIGNED_OUT } from "../common/screen.js";

/** @import { Session } from "./types.js" */

const RENEWAL_GAP_MS = 60_000;
const WARNING_MS = 2 * 60_000;

/** The clock is looked at, as a timer would stand still while the computer sleeps. */
const LOOK_MS = 1000;

/** A server that cannot be reached must not keep the screen from being cleared. */
const SIGN_OUT_MS = 3000;

const warning = byId("session-ending", HTMLDialogElement);

/**
 * @type {{ secret: string | null, ends: number, isFinal: boolean, isWarned: boolean, roles: string }
 *   | undefined}
 */
let held;
let lastAsked = 0;

/** Starts to look after the session that the tab now has, if it has one. */
export async function followSession() {
  // A renewal that fails leaves the session's end where it was.
  if (held?.secret !== token.get()) {
    held = undefined;
  }
  if (token.isSession()) {
    await renew(call);
  }
}

/** Ends the session on the server, and forgets it or the token. */
export async function signOut() {
  const ending = token.isSession() && tryOnce("POST", "account/sign-out");
  token.forget();
  await Promise.race([ending, new Promise((giveUp) => setTimeout(giveUp, SIGN_OUT_MS))]);
}

export function watchSession() {
  for (const use of ["click", "keydown", "input", "wheel"]) {
    addEventListener(use, noteUse, { capture: true, passive: true });
  }
  // A long run of cards is use too, though no one touches the computer.
  server.addEventListener("answered", () => isBusy() && noteUse());
  byId("session-stay").addEventListener("click", stay);
  setInterval(look, LOOK_MS);
}

/**
 * @param {(method: string, path: string) => Promise<Session | undefined>} ask
 * @returns {Promise<boolean>} whether it was renewed
 */
async function renew(ask) {
  const [secret, asked] = [token.get(), Date.now()];
  lastAsked = asked;
  const session = await ask("POST", "account/renew");
  if (!session || token.get() !== secret) {
    return false;
  }
  const { roles, idleSeconds, maxSeconds } = session;
  if (held && held.roles !== roles.join()) {
    holdRoles(roles);
  }
  held = {
    secret,
    ends: asked + 1000 * idleSeconds,
    isFinal: idleSeconds >= maxSeconds,
    isWarned: false,
    roles: roles.join(),
  };
  return true;
}

function noteUse() {
  const isDue = Date.now() - lastAsked >= RENEWAL_GAP_MS;
  if (isDue && held && !held.isFinal && token.isSession() && !warning.open) {
    renew(tryOnce);
  }
}

async function stay() {
  warning.close();
  if (held?.isFinal) {
    // Only a new sign-in goes on past the working day.
    act(() => signOut().then(askToSignIn));
  } else if (!(await renew(tryOnce))) {
    act(() => renew(call));
  }
}

function look() {
  const left = (held?.ends ?? 0) - Date.now();
  if (!held || !token.isSession() || left <= 0) {
    warning.close();
    // Work that is under way meets the server's refusal, and then asks by itself.
    if (held && token.isSession() && !isBusy()) {
      askToSignIn();
      notify(SIGNED_OUT);
    }
  } else if (left <= WARNING_MS && !held.isWarned) {
    held.isWarned = true;
    warning.showModal();
  }
}
