package org.cardseal.app.status;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.federation.sources.RouteView;
import org.cardseal.federation.sources.TrustedAuthorities;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.publishing.list.Publication;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.TypeId;

/** The keys, the trust list's freshness, and a sentence for each thing that is or will be wrong. */
public final class StatusReport {
  /** Time enough to get a certificate from a provider. */
  static final Duration NOTICE = Duration.ofDays(90);

  private final Keyring keyring;
  private final ObjectStore site;
  private final Records records;
  private final Time time;
  private final SealHealth seals;
  private final StorageHealth storage;
  private final PublishingHealth publishing;
  private final TrustedAuthorities trusted;
  private final Supplier<List<Coded>> warningsOfTypes;
  private final Supplier<Hosting> hosting;
  private final Tokens tokens;
  private final List<TypeId> types;

  public StatusReport(
      ObjectStore site,
      Records records,
      Time time,
      SealHealth seals,
      StorageHealth storage,
      PublishingHealth publishing,
      TrustedAuthorities trusted,
      Supplier<List<Coded>> warningsOfTypes,
      Supplier<Hosting> hosting,
      Tokens tokens,
      List<TypeId> types) {
    this.site = site;
    this.records = records;
    this.time = time;
    this.seals = seals;
    this.storage = storage;
    this.publishing = publishing;
    this.trusted = trusted;
    this.warningsOfTypes = warningsOfTypes;
    this.hosting = hosting;
    this.tokens = tokens;
    this.types = types;
    this.keyring = new Keyring(records);
  }

  public StatusView make() {
    List<Coded> warnings = new ArrayList<>(storage.warnings());
    Optional<StatusView.Published> list = Optional.empty();
    List<RouteView> routes = List.of();
    Instant now = time.now();
    try {
      Optional<Coded> waiting = publishing.waiting();
      waiting.ifPresent(warnings::add);
      Optional<TrustList> current = Publication.current(site, records).map(Publication::list);
      list = current.map(found -> published(found, now, waiting.isPresent()));
      warnings.addAll(publishing.warnings(current, now));
      routes = trusted.all();
    } catch (UnavailableException e) {
      warnings.add(
          Coded.of(
              "publishing-unknown",
              "Revocations may not be reaching verifiers, as Cardseal failed at {}.",
              e.step()));
    }
    Hosting host = hosting.get();
    warnings.addAll(host.warnings(now));
    warnings.addAll(seals.warnings(now));
    warnings.addAll(warningsOfTypes.get());
    tokens
        .endOfAdminAccess()
        .filter(end -> end.isBefore(now.plus(NOTICE)))
        .ifPresent(
            end ->
                warnings.add(
                    Coded.of(
                        "admin-token-ending",
                        "The last admin's token expires at {}. Create another.",
                        end)));
    return new StatusView(
        keyring.authority(),
        types,
        seals.keys(),
        list.orElse(null),
        StatusView.Others.of(routes),
        Coded.details(warnings),
        warnings,
        host.notes());
  }

  private static StatusView.Published published(TrustList list, Instant now, boolean waiting) {
    Instant nextUpdate = Instant.ofEpochSecond(list.nextUpdate());
    return new StatusView.Published(
        list.sequence(),
        Instant.ofEpochSecond(list.issuedAt()),
        nextUpdate,
        !now.isAfter(nextUpdate),
        waiting);
  }
}
