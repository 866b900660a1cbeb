package org.cardseal.server;

import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import org.cardseal.platform.http.Problem;
import org.cardseal.platform.ports.Failures;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;

/** Answers with a problem whatever goes wrong outside a handler, in place of Jetty's HTML page. */
final class ProblemReplies implements Request.Handler {
  private final UnaryOperator<Problem> forClients;

  /** Each problem is sent as {@code forClients} changes it. */
  ProblemReplies(UnaryOperator<Problem> forClients) {
    this.forClients = forClients;
  }

  /** Jetty calls this for its own errors, with the status set. */
  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    int status = response.getStatus();
    WireReply reply;
    if (status != 500) {
      reply = to(status == 503 ? Problem.busy() : Problem.notHttp(status));
    } else if (request.getAttribute(ErrorHandler.ERROR_EXCEPTION) instanceof Throwable failure) {
      reply = toFailure(failure);
    } else {
      reply = to(Problem.failed());
    }
    reply.write(response, callback);
    return true;
  }

  WireReply toFailure(Throwable failure) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return toFailure(failure.getCause());
    } else if (failure instanceof Refused refused) {
      return to(refused.problem());
    }
    Failures.log("Serving a request", failure);
    return to(Problem.ofFailure(failure));
  }

  private WireReply to(Problem problem) {
    return WireReply.of(
        org.cardseal.platform.http.Response.of(forClients.apply(problem)).toEvent());
  }
}
