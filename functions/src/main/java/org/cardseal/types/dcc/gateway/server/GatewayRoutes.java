package org.cardseal.types.dcc.gateway.server;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Failures;
import org.cardseal.types.dcc.gateway.protocol.BatchContent;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;
import org.cardseal.types.dcc.valuesets.ValueSets;

/** The API that countries call. Nothing is routed until the caller is known. */
public final class GatewayRoutes {
  /** RFC 9110 5.6.7, which unlike RFC 1123 wants two digits for the day. */
  private static final DateTimeFormatter HTTP_DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.US)
          .withZone(ZoneOffset.UTC);

  private final Members members;
  private final TrustRoutes trust;
  private final SignerRoutes signers;
  private final RevocationRoutes batches;

  public GatewayRoutes(
      Members members,
      GatewayTrustList trustList,
      ValueSets valueSets,
      SignerUploads signerUploads,
      CountryBatches countryBatches) {
    this.members = members;
    trust = new TrustRoutes(trustList, valueSets);
    signers = new SignerRoutes(signerUploads);
    batches = new RevocationRoutes(countryBatches);
  }

  /**
   * Answers a request.
   *
   * @param clientPem the certificate whose key the TLS layer saw the client use, or an empty string
   */
  public APIGatewayV2HTTPResponse serve(APIGatewayV2HTTPEvent event, String clientPem) {
    APIGatewayV2HTTPResponse reply = answerCaller(event, clientPem);
    // A country checks this against its own clock before it believes that anything has expired.
    Map<String, String> headers = new HashMap<>(reply.getHeaders());
    headers.put("date", HTTP_DATE.format(members.now()));
    reply.setHeaders(headers);
    return reply;
  }

  private APIGatewayV2HTTPResponse answerCaller(APIGatewayV2HTTPEvent event, String clientPem) {
    Member member;
    try {
      member = members.authenticate(clientPem);
    } catch (RuntimeException e) {
      return answerTo("Authenticating a country", e).toEvent();
    }
    return new Session(routes(member)).handleRequest(event, null);
  }

  private List<Route> routes(Member member) {
    return List.of(
        route(member, "GET", "/trustList", trust::whole),
        // Issuers of other credentials are no part of the Decision, but some clients always ask.
        route(member, "GET", "/trustList/issuers", call -> Response.json(200, List.of())),
        route(member, "GET", "/trustList/{type}", trust::ofType),
        route(member, "GET", "/trustList/{type}/{country}", trust::ofTypeAndCountry),
        route(member, "GET", "/countrylist", call -> trust.countries()),
        route(member, "GET", "/valuesets", call -> trust.valueSetIds()),
        route(member, "GET", "/valuesets/{id}", trust::valueSet),
        route(member, "POST", "/signerCertificate", signers::upload),
        route(member, "DELETE", "/signerCertificate", signers::delete),
        route(member, "POST", "/signerCertificate/delete", signers::delete),
        route(member, "GET", "/revocation-list", batches::index),
        // Annex I 9.6.2 writes it with the slash.
        route(member, "GET", "/revocation-list/", batches::index),
        route(member, "GET", "/revocation-list/{batchId}", batches::download),
        route(member, "POST", "/revocation-list", batches::upload),
        route(member, "DELETE", "/revocation-list", batches::delete),
        route(member, "POST", "/revocation-list/delete", batches::delete));
  }

  private static Route route(
      Member member, String method, String path, Function<Call, Response> action) {
    Function<Request, Response> answering =
        request -> {
          try {
            return action.apply(new Call(member, request));
          } catch (RuntimeException e) {
            return answerTo(method + " " + path, e);
          }
        };
    return Route.open(method, path, answering).withMaxBody(BatchContent.MAX_MESSAGE_BYTES);
  }

  private static Response answerTo(String task, RuntimeException failure) {
    if (failure instanceof GatewayError error) {
      return answer(error);
    } else if (failure instanceof Refusal refusal) {
      return answer(Cause.INVALID_PARAMETER.because(refusal.detail()));
    }
    Failures.log(task, failure);
    // Not 503: the EU's client library takes a status that it does not know for success.
    return answer(Cause.FAILED.because("it is safe to send the request again"));
  }

  /** With the status that the EU's gateway gives. */
  private static Response answer(GatewayError error) {
    int status =
        switch (error.reason()) {
          case NO_COUNTRY,
              NOT_CMS,
              INVALID_PARAMETER,
              FUTURE_DATE,
              SIGNER_SIGNATURE,
              SIGNER_REFUSED,
              SIGNER_NOT_YOURS,
              BATCH_SIGNATURE,
              BATCH_INVALID ->
              400;
          case NO_CLIENT_CERTIFICATE, UNKNOWN_CLIENT -> 401;
          case ROLE_MISSING, BATCH_NOT_YOURS -> 403;
          case SIGNER_UNKNOWN, BATCH_UNKNOWN, VALUE_SET_UNKNOWN -> 404;
          case SIGNER_EXISTS -> 409;
          case BATCH_GONE -> 410;
          case WRONG_MEDIA_TYPE -> 415;
          case FAILED, SIGNER_NOT_STORED -> 500;
        };
    return Response.json(status, error.body());
  }

  /** The routes as one country has them. No token opens any. */
  private static final class Session extends ApiHandler {
    Session(List<Route> routes) {
      super(token -> Optional.empty(), routes);
    }
  }
}
