package org.cardseal.console;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;

/** Chromium's virtual authenticator, in one tab. It answers each prompt at once, as verified. */
final class PasskeyDevice {
  private static final String OPTIONS =
      """
      {"options": {"protocol": "ctap2", "transport": "internal", "hasResidentKey": true,
        "hasUserVerification": true, "isUserVerified": true, "automaticPresenceSimulation": true}}""";

  private final CDPSession session;
  private final JsonObject id;

  PasskeyDevice(Page page) {
    session = page.context().newCDPSession(page);
    session.send("WebAuthn.enable");
    id =
        session.send(
            "WebAuthn.addVirtualAuthenticator", JsonParser.parseString(OPTIONS).getAsJsonObject());
  }

  /** From now on it is another device, which has no passkey. */
  void isReplaced() {
    session.send("WebAuthn.clearCredentials", id);
  }
}
