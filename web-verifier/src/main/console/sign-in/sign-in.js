// Signing in with a token, and signing out.

import { byId } from "../../js/dom.js";
import { call, Refusal, token } from "../common/api.js";
import { on } from "../common/screen.js";

export function startSignIn() {
  on("sign-in-form", async () => {
    const typed = byId("token", HTMLInputElement).value.trim();
    if (!/^[!-~]+$/.test(typed)) {
      throw new Refusal({ field: "token", detail: "Paste your whole token, and nothing else." });
    }
    token.set(typed);
    await call("GET", "me");
    // Reloading clears everything that the previous clerk left in the page.
    location.reload();
  });

  byId("sign-out").addEventListener("click", () => {
    token.forget();
    location.replace(location.pathname);
  });
}
