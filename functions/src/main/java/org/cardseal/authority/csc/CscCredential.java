package org.cardseal.authority.csc;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.SealUnavailableException;

/**
 * What {@code credentials/info} says of a credential.
 *
 * @param certificates its own first
 * @param multisign how many signatures one authorisation may cover
 * @param pinId the name under which a PIN is sent; empty if none is wanted
 */
record CscCredential(List<Bytes> certificates, int multisign, String pinId) {
  /** A person's account has a handful of credentials, and a message has room for no more. */
  private static final int MAX_LISTED = 10;

  static CscCredential read(CscService service, CscSignIn calls) {
    ObjectNode request =
        Json.object()
            .put("credentialID", service.credential())
            .put("certificates", "chain")
            .put("authInfo", true);
    CscCalls.Answer answer = calls.call("credentials/info", request);
    if (answer.status() == 400 || answer.status() == 404) {
      requireListed(service, calls);
    }
    JsonNode info = answer.require();
    if (!info.at("/key/status").asText("enabled").equalsIgnoreCase("enabled")) {
      throw new SealUnavailableException(
          Coded.of("credential-locked", "the provider has disabled or locked the credential"));
    } else if (!info.at("/cert/status").asText("valid").equalsIgnoreCase("valid")) {
      throw new SealUnavailableException(
          Coded.of(
              "credential-certificate-invalid",
              "the provider says that the certificate is expired, revoked or suspended"));
    }
    List<Bytes> certificates = answer.bytes("/cert/certificates");
    if (certificates.isEmpty()) {
      throw answer.lacks("the certificate");
    }
    return new CscCredential(
        certificates, Math.max(1, info.path("multisign").asInt(1)), pinId(info));
  }

  boolean isFor(Bytes publicKey) {
    try {
      return X509.of(certificates.get(0)).publicKey().equals(publicKey);
    } catch (MalformedException unreadable) {
      return false;
    }
  }

  private static String pinId(JsonNode info) {
    String mode = info.at("/auth/mode").asText(info.path("authMode").asText(""));
    List<JsonNode> objects = info.at("/auth/objects").valueStream().toList();
    List<JsonNode> pins = objects.stream().filter(CscCredential::isPin).toList();
    boolean eitherWillDo = !pins.isEmpty() && info.at("/auth/expression").asText().contains(" OR ");
    if (mode.equals("oauth2code")
        || info.at("/OTP/presence").asText().equals("true")
        || (pins.size() < objects.size() && !eitherWillDo)) {
      throw new SealUnavailableException(
          Coded.of(
              "credential-needs-person",
              "the credential needs a person, or a one-time password, for each use. Ask the provider for one that works unattended"));
    } else if (!pins.isEmpty()) {
      return pins.get(0).path("id").asText("PIN");
    }
    return mode.equals("explicit") && !info.at("/PIN/presence").asText().equals("false")
        ? "PIN"
        : "";
  }

  private static Coded unknown(List<String> listed) {
    List<Refusal.Worded> shown = listed.stream().limit(MAX_LISTED).map(Reasons::name).toList();
    return shown.isEmpty()
        ? Coded.of("no-credentials", "the provider has no such credential. It lists none")
        : Coded.of(
            "credential-unknown",
            "the provider has no such credential. It lists {}",
            new Refusal.Worded(
                shown.stream().map(Refusal.Worded::value).collect(Collectors.joining(", ")),
                shown.stream().map(Refusal.Worded::words).collect(Collectors.joining(", "))));
  }

  private static boolean isPin(JsonNode object) {
    return object.path("type").asText("Password").equals("Password")
        && !object.has("generator")
        && !object.path("id").asText().toUpperCase(Locale.ROOT).contains("OTP");
  }

  /** A provider answers an unknown credential as it does most faults, so its list is asked for. */
  private static void requireListed(CscService service, CscSignIn calls) {
    List<String> listed = new ArrayList<>();
    ObjectNode request = Json.object();
    for (int page = 0; page < MAX_LISTED && listed.size() <= MAX_LISTED; page++) {
      CscCalls.Answer answer = calls.call("credentials/list", request);
      answer.body().path("credentialIDs").forEach(id -> listed.add(id.asText()));
      String next = answer.body().path("nextPageToken").asText("");
      if (!answer.isOk() || listed.contains(service.credential())) {
        return;
      } else if (next.isEmpty()) {
        throw new SealUnavailableException(unknown(listed));
      }
      request = Json.object().put("pageToken", next);
    }
  }
}
