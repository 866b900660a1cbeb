package org.cardseal.lambda;

import java.util.List;
import org.cardseal.app.setup.DemoSigner;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.dcc.gateway.client.ClientKeys;
import org.cardseal.types.dcc.gateway.client.ClientState;
import org.cardseal.types.dcc.gateway.client.ClientWarnings;
import org.cardseal.types.dcc.gateway.client.ImportedBatches;
import org.cardseal.types.dcc.gateway.client.Membership;
import org.cardseal.types.dcc.gateway.client.Sync;
import org.cardseal.types.dcc.gateway.server.BatchStore;
import org.cardseal.types.dcc.gateway.server.CountryBatches;
import org.cardseal.types.dcc.gateway.server.CountryRoutes;
import org.cardseal.types.dcc.gateway.server.Enrolling;
import org.cardseal.types.dcc.gateway.server.GatewayRoutes;
import org.cardseal.types.dcc.gateway.server.GatewayTrustList;
import org.cardseal.types.dcc.gateway.server.Members;
import org.cardseal.types.dcc.gateway.server.SignerStore;
import org.cardseal.types.dcc.gateway.server.SignerUploads;
import org.cardseal.types.dcc.issuing.DccType;
import org.cardseal.types.dcc.valuesets.ValueSets;
import org.cardseal.types.dcc.verifierapps.AppFeed;

/** As {@link Services}, for what only COVID certificates need. */
public final class DccServices {
  private final Services services;
  private final Backend backend;

  DccServices(Services services) {
    this.services = services;
    this.backend = services.backend();
  }

  public ValueSets valueSets() {
    return new ValueSets(services.records(), backend.time(), services.audit());
  }

  public DemoSigner demoSigner() {
    return new DemoSigner(backend.keys(), services.keyring(), backend.time(), backend.random());
  }

  DccType type() {
    return new DccType(services.keyring(), services.digests(), valueSets(), backend.time());
  }

  AppFeed appFeed() {
    return new AppFeed(services.records(), backend.time());
  }

  BatchStore gatewayBatches() {
    return new BatchStore(services.records(), services.objects(), backend.time(), backend.random());
  }

  public ClientState clientState() {
    return new ClientState(services.records(), backend.time(), backend.random());
  }

  public Sync sync() {
    return new Sync(
        services.records(),
        backend.time(),
        backend.settings(),
        services.batchIndex(),
        clientState(),
        clientKeys(),
        new ImportedBatches(services.records(), services.batchIndex(), backend.random()),
        valueSets(),
        services::checks);
  }

  ClientWarnings clientWarnings() {
    return new ClientWarnings(
        services.records(), backend.time(), services.batchIndex(), clientState());
  }

  ClientKeys clientKeys() {
    return new ClientKeys(
        backend.keys(),
        services.objects(),
        services.records(),
        backend.time(),
        services.audit(),
        clientState());
  }

  Membership membership() {
    return new Membership(
        services.records(),
        backend.time(),
        services.batchIndex(),
        services.audit(),
        clientState(),
        clientKeys(),
        sync());
  }

  /**
   * The operator's routes. They share one {@link Members}, which remembers the signatures that it
   * has checked.
   */
  List<Route> countryRoutes() {
    Members members = members();
    return CountryRoutes.of(
        members,
        new Enrolling(
            services.records(), services.objects(), backend.time(), services.audit(), members));
  }

  /** The countries' routes, likewise. */
  GatewayRoutes gatewayRoutes() {
    Members members = members();
    SignerStore signers = new SignerStore(services.records(), backend.time());
    return new GatewayRoutes(
        members,
        new GatewayTrustList(members, signers),
        valueSets(),
        new SignerUploads(members, signers, backend.time()),
        new CountryBatches(members, gatewayBatches(), backend.time()));
  }

  private Members members() {
    return new Members(services.records(), backend.time(), backend.settings());
  }
}
