package org.cardseal.server;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import javax.net.SocketFactory;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.RawClient;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Role;

/** A listener on a free loopback port, with a route of each load that echoes its body. */
final class SpecimenServer {
  static final String TOKEN = "cs_specimen";

  /** Far more than the sockets' buffers take. */
  static final int LARGE_BYTES = 2 << 20;

  private static final String BINARY = "application/octet-stream";

  private final Entrance entrance;
  private final SocketFactory sockets;
  private final List<RawClient> clients = new ArrayList<>();
  private final List<String> served = new CopyOnWriteArrayList<>();
  private final Semaphore begun = new Semaphore(0);
  private final CompletableFuture<Void> finished = new CompletableFuture<>();

  SpecimenServer(Capacity capacity, Reach reach, SocketFactory sockets) throws Exception {
    this.sockets = sockets;
    entrance = Entrance.open(reach, Optional.empty(), capacity);
    entrance.connector().setAcceptedSendBufferSize(64 << 10);
    ApiHandler handler =
        new ApiHandler(
            token ->
                Optional.of(new Caller("clerk", Set.of(Role.ISSUER)))
                    .filter(caller -> token.equals(TOKEN)),
            List.of(
                Route.open("GET", "/file/{name}", SpecimenServer::file),
                Route.of("POST", "/light", this::work, Role.ISSUER),
                Route.of("POST", "/heavy", this::work, Role.ISSUER).heavy(),
                Route.of("POST", "/very-heavy", this::work, Role.ISSUER)
                    .withMaxBody(Route.LARGEST_BODY_BYTES))) {};
    entrance.start(List.of(handler));
  }

  Entrance entrance() {
    return entrance;
  }

  RawClient connect() throws IOException {
    return connect(sockets);
  }

  RawClient connect(SocketFactory with) throws IOException {
    RawClient client = new RawClient(URI.create("//" + entrance.listening()), with);
    clients.add(client);
    return client;
  }

  /** Returns once a request with the query "wait" has its thread. */
  void awaitWork() throws InterruptedException {
    begun.acquire();
  }

  void finishWork() {
    finished.complete(null);
  }

  int served(String path) {
    return Collections.frequency(served, path);
  }

  void stop() throws Exception {
    finishWork();
    for (RawClient client : clients) {
      client.close();
    }
    entrance.stop();
  }

  private Response work(Request request) {
    served.add(request.event().getRawPath());
    switch (request.event().getRawQueryString()) {
      case "wait" -> {
        begun.release();
        finished.join();
      }
      case "memory" -> throw new OutOfMemoryError("specimen");
      case "stack" -> throw new StackOverflowError("specimen");
      default -> {}
    }
    return Response.of(200, BINARY, request.body());
  }

  private static Response file(Request request) {
    String name = request.parameter("name");
    byte[] content = new byte[name.equals("small") ? 1 : LARGE_BYTES];
    Arrays.fill(content, (byte) name.charAt(0));
    return Response.of(200, BINARY, Bytes.of(content));
  }
}
