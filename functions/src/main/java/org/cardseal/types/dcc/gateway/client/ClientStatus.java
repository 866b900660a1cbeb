package org.cardseal.types.dcc.gateway.client;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.platform.ports.Item;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.trust.ScopeId;
import org.jspecify.annotations.Nullable;

/** How this back end stands with its gateway, as the API shows it. */
public record ClientStatus(
    @Nullable URI url,
    @Nullable Instant syncedAt,
    List<Country> countries,
    List<String> problems,
    List<String> warnings) {

  /** Annex IV 4.2 advises renewing a month ahead; the gateway's operator needs time too. */
  private static final Duration RENEW_WITHIN = Duration.ofDays(60);

  /**
   * Another country. Past {@code freshUntil}, or without it, its certificates are STATUS_UNKNOWN.
   */
  public record Country(String country, long signers, @Nullable Instant freshUntil) {}

  static ClientStatus of(
      ClientState state, List<Item> foreignSigners, List<ScopeHead> heads, Instant now) {
    Map<ScopeId, Long> signers =
        foreignSigners.stream()
            .collect(
                Collectors.groupingBy(
                    item -> item.as(ListedSigner.class).scope(),
                    () -> new TreeMap<>(Comparator.comparing(ScopeId::name)),
                    Collectors.counting()));
    Map<ScopeId, Instant> fresh = new HashMap<>();
    for (ScopeHead head : heads) {
      Optional.ofNullable(head.freshUntil()).ifPresent(until -> fresh.put(head.scope(), until));
    }
    List<Country> countries = new ArrayList<>();
    signers.forEach(
        (scope, count) ->
            countries.add(
                new Country(ClientState.countryOf(scope).orElseThrow(), count, fresh.get(scope))));
    ClientState.Progress progress = state.progress();
    return new ClientStatus(
        state.connection().map(ClientState.Connection::url).orElse(null),
        progress.syncedAt(),
        countries,
        progress.problems(),
        state.identities().flatMap(identities -> warning(identities, now)).stream().toList());
  }

  private static Optional<String> warning(ClientState.Identities identities, Instant now) {
    Instant end = identities.current().upload().notAfter();
    if (identities.next() != null) {
      return Optional.of("New certificates are waiting for the gateway's operator to enrol them.");
    }
    return Optional.of(
            "Our certificates end at " + end + ". Run \"cardseal gateway apply --renew\".")
        .filter(text -> now.plus(RENEW_WITHIN).isAfter(end));
  }
}
