package org.cardseal.authority.csc;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.SealUnavailableException;

/** Finds out from {@code info} which version a provider speaks, and how one signs in to it. */
final class CscDiscovery {
  private static final Pattern VERSIONED = Pattern.compile(".*/csc/v([12])/");

  private CscDiscovery() {}

  /** The service as its {@code info} describes it. No secret is sent. */
  static CscService describe(ProviderSeals.Wanted wanted, CscCalls calls) {
    String given = wanted.url().endsWith("/") ? wanted.url() : wanted.url() + "/";
    for (String url :
        VERSIONED.matcher(given).matches()
            ? List.of(given)
            : List.of(given + "csc/v2/", given + "csc/v1/", given)) {
      CscCalls.Answer info = calls.post("info", url + "info", "", Json.object());
      if (!info.isOk()) {
        CscCalls.Answer got = calls.get("info", url + "info");
        info = got.isOk() || info.status() < 500 || info.isUnknownCall() ? got : info;
      }
      if (info.isOk() && info.body().has("specs")) {
        return service(wanted, url, info.body(), calls);
      } else if (info.status() >= 500 && !info.isUnknownCall()) {
        throw info.failure();
      }
    }
    throw new SealUnavailableException(
        Coded.of(
            "no-provider-service",
            "no service of the CSC API, in version 1 or 2, answers at this address"));
  }

  /** Signs in, in each way that OAuth allows, and returns the service with the way that worked. */
  static CscService signIn(CscService described, Function<CscService, CscSignIn> signIns) {
    CscService service = described;
    while (true) {
      CscCalls.Answer answer = signIns.apply(service).signIn();
      if (answer.isOk()) {
        return service;
      } else if (service.signIn() == CscService.SignIn.LOGIN || answer.status() >= 500) {
        throw answer.failure();
      } else if (answer.error().equals("invalid_scope")
          && service.scope().equals(CscService.SERVICE_SCOPE)) {
        service = service.signingIn(service.signIn(), CscService.CREDENTIAL_SCOPE);
      } else if (service.signIn() == CscService.SignIn.OAUTH_FORM) {
        service = service.signingIn(CscService.SignIn.OAUTH_BASIC, service.scope());
      } else {
        throw answer.status() == 401 || answer.error().equals("invalid_client")
            ? new SealUnavailableException(
                Coded.of(
                    "provider-refused-client", "the provider refused the client's id or secret"))
            : answer.failure();
      }
    }
  }

  private static CscService service(
      ProviderSeals.Wanted wanted, String url, JsonNode info, CscCalls calls) {
    Matcher versioned = VERSIONED.matcher(url);
    String version = versioned.matches() ? versioned.group(1) : info.path("specs").asText();
    List<String> methods = info.path("methods").valueStream().map(JsonNode::asText).toList();
    boolean oauth = !wanted.secrets().clientId().isEmpty();
    return new CscService(
        url,
        version.startsWith("1") ? 1 : 2,
        wanted.credential(),
        oauth ? tokenUrl(info, calls) : url + "auth/login",
        oauth ? CscService.SignIn.OAUTH_FORM : CscService.SignIn.LOGIN,
        CscService.SERVICE_SCOPE,
        methods.isEmpty() || methods.contains("credentials/authorize"),
        methods.contains("credentials/extendTransaction"),
        wanted.callsPerMinute());
  }

  private static String tokenUrl(JsonNode info, CscCalls calls) {
    String base = info.path("oauth2").asText("");
    String issuer = info.path("oauth2Issuer").asText("").replaceFirst("/$", "");
    if (!base.isEmpty()) {
      return base.replaceFirst("/$", "") + "/oauth2/token";
    } else if (issuer.isEmpty()) {
      throw new SealUnavailableException(
          Coded.of(
              "provider-needs-password",
              "the provider offers no OAuth. Give a user's name and password instead"));
    }
    // RFC 8414 3.1 puts the well-known part before the issuer's path, and OpenID after it.
    String name = "the request for its OAuth metadata";
    CscCalls.Answer metadata =
        calls.get(
            name,
            issuer.replaceFirst("^(https?://[^/]*)", "$1/.well-known/oauth-authorization-server"));
    if (metadata.isUnknownCall()) {
      metadata = calls.get(name, issuer + "/.well-known/openid-configuration");
    }
    return metadata.token("token_endpoint");
  }
}
