package org.cardseal.federation.authorities;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Records;
import org.cardseal.publishing.batch.ScopeHead;
import org.jspecify.annotations.Nullable;

/**
 * Says whose cards cannot be shown as valid, or soon will not be. It goes by the small records of
 * scopes and pulls, and reads the large record of an authority only where they leave a doubt.
 */
final class PeerWarnings {
  /** When our own network fails, every authority is in trouble for the same reason. */
  private static final int MAX_NAMED = 20;

  private record Trouble(boolean stale, @Nullable Coded failure) {}

  private final Records records;
  private final Instant now;
  private final Function<List<String>, List<Peer>> peers;

  /** {@code peers} reads those of some authorities that exist. */
  PeerWarnings(Records records, Instant now, Function<List<String>, List<Peer>> peers) {
    this.records = records;
    this.now = now;
    this.peers = peers;
  }

  List<Coded> sentences(List<ScopeHead> heads) {
    Map<String, Trouble> troubles = troubles(heads);
    // Unknown cards matter more than a failure that has had no effect yet.
    List<String> named =
        troubles.entrySet().stream()
            .sorted(Comparator.comparing(trouble -> !trouble.getValue().stale()))
            .limit(MAX_NAMED)
            .map(Map.Entry::getKey)
            .toList();
    List<Coded> sentences = new ArrayList<>();
    for (Peer peer : peers.apply(named)) {
      Trouble trouble = Objects.requireNonNull(troubles.get(peer.id()));
      String name = peer.authority().name();
      if (trouble.stale()) {
        sentences.add(
            peer.source() == null
                ? Coded.of(
                    "authority-needs-crl",
                    "There are no current revocations of {} ({}), so the status of its cards is unknown. Load its CRL with \"cardseal authorities pull\".",
                    name,
                    peer.id())
                : Coded.of(
                    "authority-stale",
                    "There are no current revocations of {} ({}), so the status of its cards is unknown.",
                    name,
                    peer.id()));
      }
      if (trouble.failure() != null) {
        sentences.add(
            Coded.of(
                "authority-pull-failed",
                "The last pull from {} ({}) failed: {}.",
                name,
                peer.id(),
                trouble.failure()));
      }
    }
    named.forEach(troubles::remove);
    if (!troubles.isEmpty()) {
      sentences.add(
          Coded.of(
              "more-authorities-in-trouble",
              "Further authorities in trouble: {} without current revocations, and {} whose last pull failed. See \"cardseal authorities list\".",
              troubles.values().stream().filter(Trouble::stale).count(),
              troubles.values().stream().filter(trouble -> trouble.failure() != null).count()));
    }
    return sentences;
  }

  private Map<String, Trouble> troubles(List<ScopeHead> heads) {
    Map<String, ScopeHead> unpulled = new HashMap<>();
    heads.forEach(head -> Peer.idIn(head.scope()).ifPresent(id -> unpulled.put(id, head)));
    Map<String, Trouble> troubles = new TreeMap<>();
    records.stream(Pulled.PARTITION, "")
        .forEach(
            item -> {
              Pulled pulled = item.as(Pulled.class);
              ScopeHead head = unpulled.remove(item.key().sort());
              boolean stale =
                  head == null || head.lacksConfirmation() || now.isAfter(pulled.freshUntil());
              if (stale || pulled.failure() != null) {
                troubles.put(item.key().sort(), new Trouble(stale, pulled.codedFailure()));
              }
            });
    // What is left has never been pulled, has no feed, or has been removed.
    unpulled.values().removeIf(head -> ScopeHead.FOR_EVER.equals(head.freshUntil()));
    for (Peer peer : peers.apply(List.copyOf(unpulled.keySet()))) {
      if (peer.feed() != Peer.Feed.NONE) {
        troubles.put(peer.id(), new Trouble(true, null));
      }
    }
    return troubles;
  }
}
