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
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Failures;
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

  /** The route that serves this method and path. */
  public final Optional<Route> route(String method, String path) {
    return routes.stream()
        .filter(route -> route.method().equals(method) && route.match(path).isPresent())
        .findFirst();
  }

  /**
   * The reply to a request that its address or token rules out. A server asks for this before it
   * reads the body, and {@link #handleRequest} checks both again.
   */
  public final Optional<APIGatewayV2HTTPResponse> refusalBeforeBody(APIGatewayV2HTTPEvent event) {
    Optional<Route> route = route(event);
    if (route.isEmpty()) {
      return Optional.of(unrouted(event.getRawPath()).toEvent());
    }
    try {
      caller(route.get(), event);
      return Optional.empty();
    } catch (RuntimeException e) {
      return Optional.of(answerTo(e, route.get()).toEvent());
    }
  }

  @Override
  public final APIGatewayV2HTTPResponse handleRequest(
      APIGatewayV2HTTPEvent event, @Nullable Context context) {
    return route(event)
        .map(route -> serve(route, event))
        .orElseGet(() -> unrouted(event.getRawPath()))
        .toEvent();
  }

  private Optional<Route> route(APIGatewayV2HTTPEvent event) {
    return route(event.getRequestContext().getHttp().getMethod(), event.getRawPath());
  }

  private Response unrouted(String path) {
    String allowed = String.join(", ", methodsAt(path));
    return allowed.isEmpty()
        ? Response.of(Problem.nothingHere())
        : Response.of(Problem.of(405, Coded.of("wrong-method", "This address takes {}.", allowed)))
            .with("allow", allowed);
  }

  private Response serve(Route route, APIGatewayV2HTTPEvent event) {
    try {
      Caller caller = caller(route, event);
      Bytes body = body(event);
      if (body.length() > route.maxBodyBytes()) {
        return Response.of(Problem.bodyTooLarge(route.maxBodyBytes()));
      }
      Map<String, String> parameters = route.match(event.getRawPath()).orElseThrow();
      return route.action().apply(new Request(event, parameters, body, caller));
    } catch (RuntimeException | OutOfMemoryError e) {
      return answerTo(e, route);
    }
  }

  private static Response answerTo(Throwable failure, Route route) {
    if (failure instanceof Refusal refusal) {
      return Response.of(Problem.of(refusal));
    }
    Failures.log(route.method() + " " + route.path(), failure);
    return Response.of(Problem.ofFailure(failure));
  }

  private @Nullable Caller caller(Route route, APIGatewayV2HTTPEvent event) {
    return route.roles().isEmpty() ? null : admit(route, event);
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

  private static Bytes body(APIGatewayV2HTTPEvent event) {
    String sent = Objects.toString(event.getBody(), "");
    return event.getIsBase64Encoded()
        ? Bytes.of(Base64.getDecoder().decode(sent))
        : Bytes.utf8(sent);
  }
}
