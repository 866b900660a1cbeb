package org.cardseal.types.dcc.gateway.client;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.ScopeId;
import org.cardseal.types.dcc.gateway.protocol.Clocks;

/** How long verifiers may rely on what we hold of each other country's revocations. */
final class Freshness {
  /** Each renewal makes a new trust list, so it is not done on every run. */
  private static final Duration RENEW_AFTER = Duration.ofHours(1);

  private final BatchIndex index;

  Freshness(BatchIndex index) {

    this.index = index;
  }

  /** Records that we had every batch of these countries at {@code start}. */
  void renew(Collection<String> countries, Instant start, Instant until) {
    Map<ScopeId, ScopeHead> heads = new HashMap<>();
    index.heads().forEach(head -> heads.put(head.scope(), head));
    for (String country : countries) {
      ScopeId scope = ClientState.scopeOf(country);
      Instant asOf = heads.getOrDefault(scope, ScopeHead.empty(scope)).asOf();
      if (asOf == null || !start.isBefore(asOf.plus(RENEW_AFTER))) {
        index.update(scope, head -> head.withFreshness(start, until));
      }
    }
  }

  void endAll() {
    end(head -> true);
  }

  /** Ends what a clock that was ahead has given, since the true age of that data is not known. */
  void endAheadOf(Instant now) {
    end(head -> head.asOf() != null && Clocks.isAhead(head.asOf(), now));
  }

  private void end(Predicate<ScopeHead> which) {
    index.heads().stream()
        .filter(head -> ClientState.countryOf(head.scope()).isPresent())
        .filter(which)
        .forEach(head -> index.update(head.scope(), ScopeHead::unconfirmed));
  }
}
