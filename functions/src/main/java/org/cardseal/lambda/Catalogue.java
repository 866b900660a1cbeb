package org.cardseal.lambda;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.cardseal.federation.authorities.Peers;
import org.cardseal.federation.identifierlist.OwnList;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.types.card.CardType;
import org.cardseal.types.dcc.gateway.client.Sync;
import org.cardseal.types.dcc.gateway.server.BatchStore;
import org.cardseal.types.dcc.issuing.DccType;
import org.cardseal.types.vehicle.VehicleType;

/** Everything that is plugged in, for the handlers, the embedded server and the command. */
public final class Catalogue {
  private Catalogue() {}

  public static CredentialTypes types(Backend backend) {
    return new CredentialTypes(
        List.of(
            CardType.DISABILITY, CardType.PARKING, new DccType(backend), new VehicleType(backend)));
  }

  /** The handlers behind the API. The site's comes last, as it takes any path. */
  public static List<ApiHandler> handlers(Backend backend) {
    return List.of(
        new IssuingHandler(backend),
        new RevocationHandler(backend),
        new RegistryHandler(backend),
        new ValueSetHandler(backend),
        new GatewayAdminHandler(backend),
        new VerifierAppHandler(backend),
        new AdminHandler(backend),
        new OfficeHandler(backend),
        new SiteHandler(backend));
  }

  /** Clears up after a record that has expired. It may be told of one more than once. */
  public static void expired(Backend backend, Item item) {
    new BatchIndex(backend).expired(item);
    new BatchStore(backend).expired(item);
  }

  /** The work that is done on a schedule, besides publishing. */
  public static List<Chore> chores() {
    return List.of(
        new Chore(
            "Identifier list", Duration.ofMinutes(1), backend -> new OwnList(backend).publish()),
        new Chore(
            "Authority pulls", Duration.ofMinutes(5), backend -> new Peers(backend).pullAll()),
        new Chore(
            "Certificate checks",
            Duration.ofHours(1),
            backend -> AdminHandler.reassess(backend, /* download= */ true)),
        new Chore("Gateway sync", Sync.EVERY, Sync::scheduled),
        new Chore("Gateway CRLs", Duration.ofHours(6), Sync::refreshCrls));
  }

  /** Work that is safe to repeat, and to run twice at once. */
  public record Chore(String name, Duration every, Consumer<Backend> work) {}
}
