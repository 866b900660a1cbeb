package org.cardseal.server;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.eclipse.jetty.server.Request;

/** Finds each request's real Lambda handler, and the budget that its route draws on. */
final class LambdaBridge {
  private final List<ApiHandler> handlers;
  private final Call.Budget open;
  private final Call.Budget light;
  private final Call.Budget heavy;
  private final Call.Budget veryHeavy;

  LambdaBridge(List<ApiHandler> handlers, Listener listener, Capacity capacity) {
    this.handlers = List.copyOf(handlers);
    Lane anyone = listener.lane("public", capacity.publicThreads());
    open = new Call.Budget(anyone, anyone, new UnreadReplies(capacity.heldBytes()));
    Lane staff = listener.lane("light", Capacity.LIGHT_THREADS);
    UnreadReplies toStaff = new UnreadReplies(capacity.heldBytes());
    light = new Call.Budget(staff, staff, toStaff);
    heavy = new Call.Budget(staff, listener.lane("heavy", capacity.heavyThreads()), toStaff);
    veryHeavy =
        new Call.Budget(staff, listener.lane("very-heavy", capacity.veryHeavyThreads()), toStaff);
  }

  Call.Budget publicBudget() {
    return open;
  }

  Call call(Request request) {
    // Jetty drops the body of a reply to HEAD.
    String method = request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
    String path = request.getHttpURI().getPath();
    ApiHandler handler = choose(method, path);
    Optional<Route> route = handler.route(method, path);
    return new Call() {
      @Override
      public Budget budget() {
        return route.map(known -> budgetOf(known, request.getLength())).orElse(open);
      }

      @Override
      public int maxBodyBytes() {
        return route.map(Route::maxBodyBytes).orElse(0);
      }

      @Override
      public Optional<APIGatewayV2HTTPResponse> refusal() {
        return handler.refusalBeforeBody(ProxyEvents.of(request, method, path, new byte[0]));
      }

      @Override
      public APIGatewayV2HTTPResponse answer(byte[] body) {
        return handler.handleRequest(ProxyEvents.of(request, method, path, body), null);
      }
    };
  }

  private Call.Budget budgetOf(Route route, long bodyBytes) {
    return switch (route.loadOf(bodyBytes)) {
      case LIGHT -> route.roles().isEmpty() ? open : light;
      case HEAVY -> heavy;
      case VERY_HEAVY -> veryHeavy;
    };
  }

  /** The handler of this route; else one that can say 405; else the last, which takes the rest. */
  private ApiHandler choose(String method, String path) {
    ApiHandler chosen = handlers.get(handlers.size() - 1);
    for (ApiHandler handler : handlers.subList(0, handlers.size() - 1)) {
      Set<String> methods = handler.methodsAt(path);
      if (methods.contains(method)) {
        return handler;
      } else if (!methods.isEmpty()) {
        chosen = handler;
      }
    }
    return chosen;
  }
}
