package org.cardseal.federation.authorities;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.platform.ports.Time;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * Lists thousands of imported authorities quickly. A summary assesses no certificate, so a page of
 * them costs two queries, where the whole view costs several reads an authority.
 */
public final class PeerSummaries {
  /** {@code fresh} says whether its cards can be shown as valid now. */
  record Summary(
      String id, String name, String country, List<TypeId> types, String feed, boolean fresh) {}

  record Page(List<Summary> authorities, @Nullable String next) {}

  private final Peers peers;
  private final BatchIndex index;
  private final Time time;

  public PeerSummaries(Peers peers, BatchIndex index, Time time) {
    this.peers = peers;
    this.index = index;
    this.time = time;
  }

  /** The authorities whose identifiers follow {@code after}, in that order. */
  Page page(String after, int size) {
    List<Peer> found = peers.after(after, size + 1);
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
    return new Page(page, found.size() > size ? page.get(size - 1).id() : null);
  }

  private Set<ScopeId> freshScopes() {
    Instant now = time.now();
    return index.heads().stream()
        .filter(head -> head.freshUntil() != null && !now.isAfter(head.freshUntil()))
        .map(ScopeHead::scope)
        .collect(Collectors.toSet());
  }
}
