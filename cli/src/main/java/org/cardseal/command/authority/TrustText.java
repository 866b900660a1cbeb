package org.cardseal.command.authority;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import org.cardseal.command.base.ApiCommand;
import org.cardseal.command.base.Terminal;

/** Keys and certificates, from the API's JSON to lines for an operator. */
public final class TrustText {
  private TrustText() {}

  public static void key(Terminal terminal, JsonNode key) {
    String sealing = ApiCommand.words(key.path("sealing"));
    String types = ApiCommand.words(key.path("types"));
    terminal.say(
        "Key %s: %s, %s, for %s%s"
            .formatted(
                key.path("id").asText(),
                key.path("state").asText(),
                key.path("algorithm").asText(),
                types,
                sealing.isEmpty() || sealing.equals(types)
                    ? ""
                    : " (now seals only " + sealing + ")"));
    if (key.has("certificate")) {
      certificate(terminal, key.path("certificate"), key.path("acceptUntil"));
    }
  }

  public static void certificate(Terminal terminal, JsonNode certificate, JsonNode acceptUntil) {
    row(terminal, "SHA-256", certificate.path("sha256").asText());
    row(terminal, "Subject", certificate.path("subject").asText());
    row(terminal, "Issuer", certificate.path("issuer").asText());
    row(
        terminal,
        "Valid",
        certificate.path("notBefore").asText() + " to " + certificate.path("notAfter").asText());
    row(terminal, "Accepted until", acceptUntil.asText());
    row(terminal, "CRL", certificate.path("revocation").asText());
    row(terminal, "Qualified", certificate.path("qualified").asBoolean() ? "yes" : "");
    certificate.path("notes").forEach(note -> row(terminal, "Note", note.asText()));
  }

  /** Prints an indented line, unless the value is empty. */
  public static void row(Terminal terminal, String label, String value) {
    if (!value.isEmpty()) {
      terminal.say("  %-15s %s".formatted(label, value));
    }
  }

  /** A fingerprint as the API writes it, from one that may have OpenSSL's colons and capitals. */
  public static String fingerprint(String typed) {
    return typed.replaceAll("[:\\s]", "").toLowerCase(Locale.ROOT);
  }
}
