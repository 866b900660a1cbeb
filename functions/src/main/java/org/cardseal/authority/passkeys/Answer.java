package org.cardseal.authority.passkeys;

import java.util.Base64;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Fields;

/** What an authenticator made of a challenge, as the browser sent it. None of it is verified. */
final class Answer {
  /** Room for an attestation with its certificates, which a browser may pass on unasked. */
  private static final int MAX_CHARACTERS = 12_000;

  /** The making of a passkey. */
  record Registration(Bytes challenge, Bytes clientData, Bytes attestation) {
    static Registration in(Fields fields) {
      fields.allowOnly("challenge", "clientData", "attestation");
      return new Registration(
          bytes(fields, "challenge"), bytes(fields, "clientData"), bytes(fields, "attestation"));
    }
  }

  /** A signature by a passkey. Its {@code user} is the person's identifier. */
  record Assertion(
      Bytes challenge,
      Bytes user,
      Bytes credentialId,
      Bytes clientData,
      Bytes authenticatorData,
      Bytes signature) {
    static Assertion in(Fields fields) {
      fields.allowOnly(
          "challenge", "user", "credentialId", "clientData", "authenticatorData", "signature");
      return new Assertion(
          bytes(fields, "challenge"),
          bytes(fields, "user"),
          bytes(fields, "credentialId"),
          bytes(fields, "clientData"),
          bytes(fields, "authenticatorData"),
          bytes(fields, "signature"));
    }
  }

  private Answer() {}

  private static Bytes bytes(Fields fields, String name) {
    try {
      return Bytes.of(Base64.getDecoder().decode(fields.text(name, MAX_CHARACTERS)));
    } catch (IllegalArgumentException e) {
      throw fields.invalid(name, "bad-passkey-answer", "this must be base64, with + and /.");
    }
  }
}
