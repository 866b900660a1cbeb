package org.cardseal.app.status;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cardseal.federation.authorities.Peers;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.federation.sources.SourceWarnings;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.publishing.list.Backlog;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustList;

/** Warnings about what keeps revocations from verifiers and from other authorities. */
public final class PublishingHealth {
  /** A working publisher signs the list again every hour. */
  private static final Duration SILENCE = Duration.ofHours(3);

  /** The identifier list follows the trust list within about a minute. */
  private static final Duration FOLLOWING = Duration.ofMinutes(5);

  private static final Duration PAUSE = Duration.ofMillis(250);

  /** How many authorities one sentence names. */
  private static final int NAMED = 10;

  private final Backlog backlog;
  private final OwnList ownList;
  private final Peers peers;
  private final SourceWarnings sources;
  private final Duration patience;

  /** A change that is on its way is waited for with {@code patience}, before it is a warning. */
  public PublishingHealth(
      Backlog backlog, OwnList ownList, Peers peers, SourceWarnings sources, Duration patience) {
    this.backlog = backlog;
    this.ownList = ownList;
    this.peers = peers;
    this.sources = sources;
    this.patience = patience;
  }

  /** A sentence, if something that has been acknowledged is not published. */
  Optional<Coded> waiting() {
    Optional<Coded> waiting = backlog.waiting();
    try {
      for (long left = patience.dividedBy(PAUSE); left > 0 && waiting.isPresent(); left--) {
        Thread.sleep(PAUSE.toMillis());
        waiting = backlog.waiting();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return waiting;
  }

  /** The other warnings, about the list that is on the site. */
  List<Coded> warnings(Optional<TrustList> list, Instant now) {
    List<Coded> warnings = new ArrayList<>();
    listWarning(list, now).ifPresent(warnings::add);
    backlog.failure().ifPresent(warnings::add);
    List<ScopeId> leftOut = backlog.leftOut();
    if (!leftOut.isEmpty()) {
      warnings.add(noRoomFor(leftOut));
    }
    Optional<Instant> due =
        ownList
            .overdueSince(SILENCE)
            .or(
                () ->
                    list.filter(trust -> ownList.lags(trust, FOLLOWING))
                        .map(trust -> Instant.ofEpochSecond(trust.issuedAt())));
    due.map(this::identifierListWarning).ifPresent(warnings::add);
    warnings.addAll(peers.warnings());
    warnings.addAll(sources.all());
    return warnings;
  }

  private Coded noRoomFor(List<ScopeId> leftOut) {
    String names =
        leftOut.stream()
            .limit(NAMED)
            .map(scope -> peers.owning(scope).orElse(scope.name()))
            .collect(Collectors.joining(", "));
    String others = leftOut.size() > NAMED ? " and " + (leftOut.size() - NAMED) + " others" : "";
    return Coded.of(
        "older-list-full",
        "The older form of the trust list has no room for the seals of {}, so verifiers of release 0.1.0 do not recognise their cards. Later verifiers do.",
        new Refusal.Worded(Integer.toString(leftOut.size()), names + others));
  }

  private Coded identifierListWarning(Instant due) {
    Optional<Instant> next = ownList.signers().rationedUntil();
    return next.isPresent()
        ? Coded.of(
            "identifier-list-rationed",
            "The identifier list was due to be signed at {}. As its signatures are paid for, it waits until {}.",
            due,
            next.get())
        : Coded.of(
            "identifier-list-late",
            "The identifier list was due to be signed at {}. It needs a key for cards that signs, and whose seals are still accepted.",
            due);
  }

  private static Optional<Coded> listWarning(Optional<TrustList> published, Instant now) {
    if (published.isEmpty()) {
      return Optional.of(
          Coded.of("trust-list-missing", "No trust list is published, so no card can be checked."));
    }
    Instant issuedAt = Instant.ofEpochSecond(published.get().issuedAt());
    Instant nextUpdate = Instant.ofEpochSecond(published.get().nextUpdate());
    return now.isAfter(issuedAt.plus(SILENCE)) || now.isAfter(nextUpdate)
        ? Optional.of(
            Coded.of(
                "trust-list-old",
                "The trust list was last published at {}. From {} no card can be shown as valid.",
                issuedAt,
                nextUpdate))
        : Optional.empty();
  }
}
