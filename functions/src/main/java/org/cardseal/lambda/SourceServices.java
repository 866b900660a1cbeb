package org.cardseal.lambda;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.federation.sources.Following;
import org.cardseal.federation.sources.LeftOut;
import org.cardseal.federation.sources.Relay;
import org.cardseal.federation.sources.SourcePulls;
import org.cardseal.federation.sources.SourceRequest;
import org.cardseal.federation.sources.SourceWarnings;
import org.cardseal.federation.sources.Sources;
import org.cardseal.federation.sources.TrustedAuthorities;
import org.cardseal.platform.ports.Backend;
import org.cardseal.publishing.index.ScopeIds;
import org.cardseal.trust.TypeId;

/** Wires the following of other Cardseals. */
public final class SourceServices {
  private final Services services;
  private final Backend backend;
  private final Sources sources;
  private final LeftOut leftOut;

  SourceServices(Services services) {
    this.services = services;
    this.backend = services.backend();
    this.sources =
        new Sources(
            services.records(), services.objects(), services.batchIndex(), services.audit());
    this.leftOut = new LeftOut(services.records());
  }

  public ScopeIds ids() {
    return new ScopeIds(
        Catalogue.importable().notified().scope(),
        services.types().sealProfiles().entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, one -> one.getValue().scope())));
  }

  public SourcePulls pulls() {
    return new SourcePulls(sources, services.objects(), backend.time());
  }

  Relay relay() {
    return new Relay(
        sources, services.objects(), ids(), Catalogue.importable().notified().types(), leftOut);
  }

  SourceWarnings warnings() {
    return new SourceWarnings(sources, services.batchIndex(), leftOut, backend.time());
  }

  public TrustedAuthorities trusted() {
    return new TrustedAuthorities(backend.site(), services.records(), sources, backend.time());
  }

  Following following() {
    return new Following(sources, requests(), pulls(), services.objects(), ids(), backend.time());
  }

  private SourceRequest requests() {
    List<TypeId> types =
        Stream.concat(
                services.types().names().stream(),
                Catalogue.importable().byCertificate().stream().map(one -> one.type().ca()))
            .toList();
    return new SourceRequest(services.keyring(), backend.settings(), types);
  }
}
