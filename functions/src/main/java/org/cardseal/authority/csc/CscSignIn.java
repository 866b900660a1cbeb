package org.cardseal.authority.csc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Time;

/** Gets bearer tokens from a provider, and makes calls under them. */
final class CscSignIn {
  /** The errors by which {@code auth/login} says that a password is wrong. */
  private static final Set<String> WRONG_PASSWORD =
      Set.of("authentication_error", "access_denied", "invalid_client", "invalid_grant");

  private final CscService service;
  private final CscSecrets secrets;
  private final CscCalls calls;
  private final Turns.Turn turn;
  private final Learned learned;
  private final Time time;

  CscSignIn(
      CscService service,
      CscSecrets secrets,
      CscCalls calls,
      Turns.Turn turn,
      Learned learned,
      Time time) {
    this.service = service;
    this.secrets = secrets;
    this.calls = calls;
    this.turn = turn;
    this.learned = learned;
    this.time = time;
  }

  /** Asks for the token that calls are made under, and keeps it if it is granted. */
  CscCalls.Answer signIn() {
    CscCalls.Answer answer =
        service.signIn() == CscService.SignIn.LOGIN ? logIn() : oauth(service.scope(), Map.of());
    if (answer.isOk()) {
      // Tokens last an hour unless the reply says otherwise. The last tenth is left unused.
      long seconds = Math.min(answer.body().path("expires_in").asLong(3600), 3600);
      learned.signedIn(answer.token("access_token"), time.now().plusSeconds(seconds * 9 / 10));
    }
    return answer;
  }

  /** Makes a call, and signs in first if need be. A token that has lapsed early is renewed once. */
  CscCalls.Answer call(String name, ObjectNode body) {
    boolean hadToken = learned.token(time.now()).isPresent();
    CscCalls.Answer answer = callWith(token(), name, body);
    if (answer.refusesToken() && hadToken) {
      learned.signedOut();
      return callWith(token(), name, body);
    }
    return answer;
  }

  CscCalls.Answer callWith(String token, String name, ObjectNode body) {
    return calls.post(name, service.url() + name, "Bearer " + token, body);
  }

  /** Asks for an OAuth token. One of the credential's scope names the credential. */
  CscCalls.Answer oauth(String scope, Map<String, String> more) {
    Map<String, String> form = new TreeMap<>(more);
    form.put("grant_type", "client_credentials");
    form.put("scope", scope);
    if (scope.equals(CscService.CREDENTIAL_SCOPE)) {
      form.put("credentialID", service.credential());
    }
    String authorization = "";
    if (service.signIn() == CscService.SignIn.OAUTH_BASIC) {
      // RFC 6749 2.3.1.
      authorization =
          basic(
              URLEncoder.encode(secrets.clientId(), UTF_8),
              URLEncoder.encode(secrets.clientSecret(), UTF_8));
    } else {
      form.put("client_id", secrets.clientId());
      form.put("client_secret", secrets.clientSecret());
    }
    return calls.postForm("oauth2/token", service.tokenUrl(), authorization, form);
  }

  private String token() {
    return learned.token(time.now()).orElseGet(() -> signIn().token("access_token"));
  }

  /** Wrong passwords lock an account, as wrong PINs do. */
  private CscCalls.Answer logIn() {
    CscCalls.Answer answer =
        calls.post(
            "auth/login",
            service.tokenUrl(),
            basic(secrets.user(), secrets.password()),
            Json.object());
    if (answer.status() == 401 || WRONG_PASSWORD.contains(answer.error())) {
      throw turn.refused(
          Coded.of(
              "provider-refused-password", "the provider refused the user's name or password"));
    }
    return answer;
  }

  private static String basic(String name, String secret) {
    return "Basic " + Base64.getEncoder().encodeToString((name + ":" + secret).getBytes(UTF_8));
  }
}
