package org.cardseal.federation.authorities;

import java.util.List;
import org.cardseal.federation.notification.Notification;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;

/** The routes by which an admin comes to trust another authority, and ceases to. */
public final class PeerRoutes {
  public static final String PATH = "/v1/authorities";

  /** Clients of release 0.1.0 ask for no further page, and its servers had at most so many. */
  private static final int MAX_PAGE = 500;

  private static final String ID = "[0-9a-f]{16}";

  private final Peers peers;
  private final PeerImports imports;
  private final PeerSummaries summaries;
  private final Pulls pulls;

  private PeerRoutes(Peers peers, PeerImports imports, PeerSummaries summaries, Pulls pulls) {
    this.peers = peers;
    this.imports = imports;
    this.summaries = summaries;
    this.pulls = pulls;
  }

  public static List<Route> of(
      Peers peers, PeerImports imports, PeerSummaries summaries, Pulls pulls) {
    PeerRoutes routes = new PeerRoutes(peers, imports, summaries, pulls);
    return List.of(
        Route.of("GET", PATH, routes::list, Role.AUDITOR),
        Route.of("GET", PATH + "/summaries", routes::summarise, Role.AUDITOR).heavy(),
        Route.of("GET", PATH + "/{id}", routes::one, Role.AUDITOR),
        Route.of("POST", PATH, routes::store, Role.ADMIN)
            .withMaxBody(Notification.MAX_BYTES)
            .veryHeavy(),
        Route.of("POST", PATH + "/preview", routes::preview, Role.ADMIN)
            .withMaxBody(Notification.MAX_BYTES)
            .veryHeavy(),
        Route.of("DELETE", PATH + "/{id}", routes::remove, Role.ADMIN),
        Route.of("POST", PATH + "/{id}/pull", routes::pull, Role.ADMIN).veryHeavy(),
        Route.of("PUT", PATH + "/{id}/crl", routes::loadCrl, Role.ADMIN)
            .withMaxBody(Route.LARGEST_BODY_BYTES));
  }

  private Response list(Request request) {
    Fields query = request.query();
    return Response.json(
        200,
        imports.page(
            query.cursor(ID),
            query.pageSize(MAX_PAGE, MAX_PAGE),
            query.has("limit") || query.has("after")));
  }

  private Response summarise(Request request) {
    Fields query = request.query().allowOnly("after", "limit");
    return Response.json(200, summaries.page(query.cursor(ID), query.pageSize(MAX_PAGE, MAX_PAGE)));
  }

  private Response one(Request request) {
    return Response.json(200, imports.view(peers.named(request.parameter("id"))));
  }

  private Response preview(Request request) {
    return Response.json(200, imports.preview(request.fields()));
  }

  private Response store(Request request) {
    PeerImports.Imported imported = imports.store(request.caller(), request.fields());
    return Response.json(imported.created() ? 201 : 200, imported.authority());
  }

  private Response remove(Request request) {
    peers.remove(request.caller(), peers.named(request.parameter("id")));
    return Response.empty(204);
  }

  private Response pull(Request request) {
    Peer peer = peers.named(request.parameter("id"));
    pulls.pullNow(peer);
    return Response.json(200, imports.view(peer));
  }

  private Response loadCrl(Request request) {
    Peer peer = peers.named(request.parameter("id"));
    pulls.loadCrl(request.caller(), peer, request.fields().allowOnly("crl"));
    return Response.json(200, imports.view(peer));
  }
}
