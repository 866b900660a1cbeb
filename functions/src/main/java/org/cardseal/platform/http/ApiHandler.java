package org.cardseal.platform.http;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.cardseal.bytes.Bytes;
import org.cardseal.credential.Message;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Failures;
import org.cardseal.platform.ports.UnavailableException;
import org.jspecify.annotations.Nullable;

/** A Lambda handler for some routes: it matches, authenticates, bounds the body, and then acts. */
public abstract class ApiHandler
    implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
  private static final String BEARER = "Bearer ";

  private final Function<String, Optional<Caller>> tokens;
  private final List<Route> routes;

  /** Where two of the {@code routes} match a request, the first one serves it. */
  protected ApiHandler(Function<String, Optional<Caller>> tokens, List<Route> routes) {
    this.tokens = tokens;
    this.routes = List.copyOf(routes);
  }

  public final List<Route> routes() {
    return routes;
  }

  /** The methods that this handler serves at {@code path}. */
  public final Set<String> methodsAt(String path) {
    return routes.stream()
        .filter(route -> route.match(path).isPresent())
        .map(Route::method)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Override
  public final APIGatewayV2HTTPResponse handleRequest(
      APIGatewayV2HTTPEvent event, @Nullable Context context) {
    String method = event.getRequestContext().getHttp().getMethod();
    for (Route route : routes) {
      Optional<Map<String, String>> parameters = route.match(event.getRawPath());
      if (parameters.isPresent() && route.method().equals(method)) {
        return serve(route, parameters.get(), event).toEvent();
      }
    }
    String allowed = String.join(", ", methodsAt(event.getRawPath()));
    return allowed.isEmpty()
        ? Response.of(Problem.nothingHere()).toEvent()
        : Response.of(
                Problem.of(405, Message.of("wrong-method", "This address takes {}.", allowed)))
            .with("allow", allowed)
            .toEvent();
  }

  private Response serve(Route route, Map<String, String> parameters, APIGatewayV2HTTPEvent event) {
    try {
      Caller caller = route.roles().isEmpty() ? null : admit(route, event);
      return route.action().apply(new Request(event, parameters, body(route, event), caller));
    } catch (Refusal refusal) {
      return Response.of(Problem.of(refusal));
    } catch (RuntimeException e) {
      Failures.log(route.method() + " " + route.path(), e);
      return Response.of(
          e instanceof UnavailableException unavailable
              ? Problem.of(503, Message.of("unavailable", "{}", unavailable.advice()))
              : Problem.of(
                  500, Message.of("failed", "Cardseal failed. The operator's log says where.")));
    }
  }

  private Caller admit(Route route, APIGatewayV2HTTPEvent event) {
    String token =
        Request.header(event, "authorization")
            .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
            .map(value -> value.substring(BEARER.length()).strip())
            .orElseThrow(
                () ->
                    Refusal.unauthenticated(
                        "token-missing", "Send a token as \"Authorization: Bearer TOKEN\"."));
    Caller caller =
        tokens
            .apply(token)
            .orElseThrow(
                () ->
                    Refusal.unauthenticated(
                        "token-refused", "The token is unknown, expired or revoked."));
    if (route.roles().stream().noneMatch(caller::has)) {
      List<String> labels = route.roles().stream().sorted().map(Role::label).toList();
      throw Refusal.forbidden(
          "role-missing", "This needs the role {}.", String.join(" or ", labels));
    }
    return caller;
  }

  private static Bytes body(Route route, APIGatewayV2HTTPEvent event) {
    String sent = Objects.toString(event.getBody(), "");
    Bytes body =
        event.getIsBase64Encoded() ? Bytes.of(Base64.getDecoder().decode(sent)) : Bytes.utf8(sent);
    if (body.length() > route.maxBodyBytes()) {
      throw Refusal.tooLarge(
          "body-too-large", "The body is larger than {} bytes.", route.maxBodyBytes());
    }
    return body;
  }
}
