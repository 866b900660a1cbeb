package org.cardseal.federation.authorities;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * The routes that find one imported authority among thousands. A summary assesses no certificate,
 * so a page of them costs two queries, where the whole view costs several reads an authority.
 */
public final class PeerLookups {
  /** Each is read with its certificates, which bounds the memory that a page takes. */
  private static final int MAX_PAGE = 500;

  /** {@code fresh} says whether its cards can be shown as valid now. */
  record Summary(
      String id, String name, String country, List<TypeId> types, String feed, boolean fresh) {}

  record Summaries(List<Summary> authorities, @Nullable String next) {}

  private final Peers peers;
  private final PeerImports imports;
  private final BatchIndex index;
  private final Time time;

  public PeerLookups(Peers peers, PeerImports imports, BatchIndex index, Time time) {
    this.peers = peers;
    this.imports = imports;
    this.index = index;
    this.time = time;
  }

  public List<Route> routes() {
    return List.of(
        Route.of("GET", PeerRoutes.PATH + "/summaries", this::summaries, Role.AUDITOR).heavy(),
        Route.of("GET", PeerRoutes.PATH + "/{id}", this::one, Role.AUDITOR));
  }

  private Response one(Request request) {
    return Response.json(200, imports.view(peers.named(request.parameter("id"))));
  }

  private Response summaries(Request request) {
    Fields query = request.query().allowOnly("after", "limit");
    int size = query.pageSize(MAX_PAGE, MAX_PAGE);
    List<Peer> found = peers.after(query.cursor("[0-9a-f]{16}"), size + 1);
    Set<ScopeId> fresh = freshScopes();
    List<Summary> page =
        found.stream()
            .limit(size)
            .map(
                peer ->
                    new Summary(
                        peer.id(),
                        peer.authority().name(),
                        peer.authority().country(),
                        peer.types(),
                        peer.feed().label(),
                        fresh.contains(peer.scope())))
            .toList();
    return Response.json(
        200, new Summaries(page, found.size() > size ? page.get(size - 1).id() : null));
  }

  private Set<ScopeId> freshScopes() {
    Instant now = time.now();
    return index.heads().stream()
        .filter(head -> head.freshUntil() != null && !now.isAfter(head.freshUntil()))
        .map(ScopeHead::scope)
        .collect(Collectors.toSet());
  }
}
