package org.cardseal.lambda;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.cardseal.dcc.DccFormat;
import org.cardseal.federation.authorities.ImportableTypes;
import org.cardseal.federation.pulling.QueuedPulls;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.Item;
import org.cardseal.publishing.list.SignerFeed;
import org.cardseal.trust.TypeId;
import org.cardseal.types.ClaimLines;
import org.cardseal.types.card.CardKind;
import org.cardseal.types.card.CardSeals;
import org.cardseal.types.card.CardType;
import org.cardseal.types.card.Designs;
import org.cardseal.types.dcc.DccLines;
import org.cardseal.types.dcc.gateway.client.Sync;
import org.cardseal.types.dcc.gateway.server.Enrolling;
import org.cardseal.types.vehicle.VehicleLines;
import org.cardseal.types.vehicle.VehicleType;
import org.cardseal.vehicle.VehicleFormat;

/** Everything that is plugged in, for the handlers, the embedded server and the command. */
public final class Catalogue {
  /** The objects that other software reads, and that are therefore stored without a hash. */
  public static final Set<String> PLAIN_OBJECTS = Set.of(Enrolling.TRUST_STORE);

  /** Where objects hold private keys: the gateway link's, for TLS. */
  static final List<String> SECRET_FOLDERS = List.of("link/");

  /** A chore that has more to do leaves it to its next run, and so holds up no other for long. */
  private static final Duration TURN = Duration.ofSeconds(20);

  private Catalogue() {}

  public static List<CredentialType> types(Services services) {
    Designs designs = services.designs();
    return List.of(
        new CardType(CardKind.DISABILITY, designs),
        new CardType(CardKind.PARKING, designs),
        services.dcc().type(),
        new VehicleType(services.keyring()));
  }

  /** The types for which other authorities can be trusted. */
  public static ImportableTypes importable() {
    return new ImportableTypes(CardSeals.NOTIFIED, List.of(VehicleType.IMPORT));
  }

  /** How the command shows the claims of a type. */
  public static ClaimLines claimLines(TypeId type) {
    return type.equals(DccFormat.HC1.type())
        ? new DccLines()
        : type.equals(VehicleFormat.TYPE) ? new VehicleLines() : ClaimLines.PLAIN;
  }

  /** What the types add to the status. */
  static List<Coded> warnings(Services services) {
    return services.dcc().clientWarnings().all();
  }

  /** Brings stored data up to date, before a server starts on it or after a deployment. */
  public static void atStart(Services services) {
    services.replay().run();
    services.objects().upgrade();
    services.register().backfill(Deadline.in(TURN));
    services.federation().pulls().checkCopies(Deadline.in(TURN));
  }

  static List<SignerFeed> signerFeeds(Services services) {
    return List.of(services.dcc().appFeed());
  }

  /** The handlers behind the API. The site's comes last, as it takes any path. */
  public static List<ApiHandler> handlers(Services services) {
    return List.of(
        new IssuingHandler(services),
        new RevocationHandler(services),
        new RegistryHandler(services),
        new UpkeepHandler(services),
        new ValueSetHandler(services),
        new GatewayAdminHandler(services),
        new VerifierAppHandler(services),
        new BackupHandler(services),
        new StaffHandler(services),
        new AdminHandler(services),
        new OfficeHandler(services),
        new SiteHandler(services));
  }

  /** Clears up after a record that has expired. It may be told of one more than once. */
  public static void expired(Services services, Item item) {
    services.batchIndex().expired(item);
    services.dcc().gatewayBatches().expired(item);
  }

  /** The work that is done on a schedule, besides publishing. */
  public static List<Chore> chores() {
    return List.of(
        new Chore("Identifier list", Duration.ofMinutes(1), services -> services.ownList().mend()),
        new Chore("Recovery", Duration.ofMinutes(1), Catalogue::recover),
        new Chore(
            "Register upkeep",
            Duration.ofMinutes(1),
            services -> services.register().upkeep(Deadline.in(TURN))),
        new Chore(
            "Audit seals",
            Duration.ofMinutes(5),
            services -> services.auditSeals().seal(Deadline.in(TURN))),
        new Chore(
            "Authority pulls", QueuedPulls.EVERY, services -> services.federation().pullAll()),
        new Chore(
            "Certificate checks",
            Duration.ofHours(1),
            services -> AdminHandler.reassess(services, /* download= */ true)),
        new Chore(
            "Trusted lists",
            Duration.ofMinutes(1),
            services -> services.seals().listJob().runIfDue()),
        new Chore(
            "List verdicts",
            Duration.ofMinutes(1),
            services ->
                services
                    .seals()
                    .listDesk()
                    .applyVerdicts(() -> AdminHandler.reassess(services, /* download= */ true))),
        new Chore("Gateway sync", Sync.EVERY, services -> services.dcc().sync().scheduled()),
        new Chore(
            "Gateway CRLs", Duration.ofHours(6), services -> services.dcc().sync().refreshCrls()));
  }

  private static void recover(Services services) {
    services.replay().run();
    services.firstRun().installAnchor();
  }

  /** Work that is safe to repeat, and to run twice at once. */
  public record Chore(String name, Duration every, Consumer<Services> work) {}
}
