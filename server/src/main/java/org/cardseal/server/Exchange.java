package org.cardseal.server;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.jetty.io.Connection;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/**
 * Takes one request through its steps: check the caller, read the body, wait for a thread, answer,
 * and send. A thread is used only to check and to answer, and never waits for the client.
 */
final class Exchange {
  private final Request request;
  private final Response response;
  private final Call call;
  private final Call.Budget budget;
  private final Connections connections;
  private final ProblemReplies problems;
  private final Connection connection;
  private final RequestBody body;

  Exchange(
      Request request,
      Response response,
      Call call,
      Connections connections,
      ProblemReplies problems) {
    this.request = request;
    this.response = response;
    this.call = call;
    this.connections = connections;
    this.problems = problems;
    budget = call.budget();
    connection = request.getConnectionMetaData().getConnection();
    body = new RequestBody(request, call.maxBodyBytes(), budget.working().bodyRoom());
  }

  /** Begins the steps, and returns. The {@code callback} is told when they have ended. */
  void start(Callback callback) {
    connections.stopWaiting(connection);
    // A client is rightly silent while the server works. Jetty still fails a stalled read or write.
    request.addIdleTimeoutListener(timeout -> false);
    CompletableFuture<Void> steps =
        checkCaller()
            .thenCompose(
                refusal -> refusal.isPresent() ? completedFuture(refusal.get()) : readAndAnswer())
            .whenComplete((reply, failure) -> body.release())
            .exceptionally(problems::toFailure)
            .thenCompose(this::send)
            .whenComplete((sent, failure) -> budget.replies().release(connection))
            .thenCompose(sent -> discardRest());
    callback.completeWith(
        steps.whenComplete((done, failure) -> connections.awaitHeaders(connection)));
  }

  /**
   * A stranger's body is not read, and a stranger takes no place in a heavy lane's queue. Where
   * neither is at stake, the handler's own check is enough.
   */
  private CompletableFuture<Optional<WireReply>> checkCaller() {
    return body.isAnnounced() || !budget.checking().equals(budget.working())
        ? budget.checking().run(() -> call.refusal().map(WireReply::of))
        : completedFuture(Optional.empty());
  }

  private CompletableFuture<WireReply> readAndAnswer() {
    connections.awaitTransfer(connection, body.mostBytes());
    return body.read()
        .thenCompose(
            read -> {
              connections.stopWaiting(connection);
              return budget.working().run(this::answer);
            });
  }

  private WireReply answer() throws IOException {
    WireReply reply = WireReply.of(call.answer(body.bytes())).compressedFor(request);
    // Swapped here, so that no later step keeps a copy that is not counted.
    return reply.withContent(budget.replies().hold(connection, reply.content()));
  }

  private CompletableFuture<Void> send(WireReply reply) {
    connections.awaitTransfer(connection, reply.content().length);
    Callback.Completable sent = new Callback.Completable();
    reply.write(response, sent);
    return sent;
  }

  /** The reply has been sent, so a failure here only means that Jetty closes the connection. */
  private CompletableFuture<Void> discardRest() {
    connections.awaitTransfer(connection, body.mostBytes());
    return body.discardRest().exceptionally(failure -> null);
  }
}
