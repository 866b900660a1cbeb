package org.cardseal.lambda;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.cardseal.app.recovery.Settling;
import org.cardseal.app.recovery.SettlingRoutes;
import org.cardseal.app.setup.SetupRoutes;
import org.cardseal.app.status.ExpiringCards;
import org.cardseal.app.status.StatusRoutes;
import org.cardseal.authority.audit.AuditRoutes;
import org.cardseal.authority.keys.AdoptionRoutes;
import org.cardseal.authority.keys.KeyRoutes;
import org.cardseal.authority.keys.PublisherRoutes;
import org.cardseal.authority.keys.Renaming;
import org.cardseal.authority.keys.RenamingRoutes;
import org.cardseal.authority.staff.TokenRoutes;
import org.cardseal.authority.trustedlists.ListRoutes;
import org.cardseal.authority.x509.ProviderRoutes;
import org.cardseal.authority.x509.Providers;
import org.cardseal.federation.authorities.PeerRoutes;
import org.cardseal.federation.notification.NotificationRoutes;
import org.cardseal.federation.sources.SourceRoutes;
import org.cardseal.issuing.registry.RegistryRoutes;
import org.cardseal.issuing.registry.SignerCards;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Deadline;

/**
 * Looks after tokens, keys and trust. It may make a key that seals, but not sign with one, and may
 * store a provider's secrets, but not read them.
 */
public final class AdminHandler extends ApiHandler {
  /** A change is published within this, so the status waits for it before it warns. */
  private static final Duration PUBLISHING_TIME = Duration.ofSeconds(4);

  public AdminHandler(Services services) {
    super(services.tokens()::authenticate, routes(services));
  }

  /**
   * Brings every listed signer, ours or not, into line with the trusted lists, the providers and
   * its issuer.
   */
  static void reassess(Services services, boolean download) {
    services.seals().reassessment().run(download);
    services.federation().reassess(download);
  }

  private static List<Route> routes(Services services) {
    Backend backend = services.backend();
    SealServices seals = services.seals();

    return Stream.of(
            TokenRoutes.of(services.tokens(), services.keyring()),
            AuditRoutes.of(services.auditPages(), services.auditSeals()),
            KeyRoutes.of(seals.keys(), seals.views()),
            ListRoutes.of(seals.listDesk()),
            PublisherRoutes.of(
                services.publisherRotation(),
                () -> services.auditSeals().seal(Deadline.in(Duration.ZERO))),
            ProviderRoutes.of(
                new Providers(services.records(), services.audit()),
                () -> reassess(services, /* download= */ false)),
            NotificationRoutes.of(services.federation().ownNotification()),
            PeerRoutes.of(
                services.federation().peers(),
                services.federation().peerImports(),
                services.federation().summaries(),
                services.federation().pulls()),
            SourceRoutes.of(services.sources().following(), services.sources().trusted()),
            SetupRoutes.of(services.identity(), services.siteAddress(), backend.devices()),
            SettlingRoutes.of(new Settling(services.records(), backend.time(), services.audit())),
            List.of(
                AdoptionRoutes.of(seals.adoption(), seals.views(), backend.random()),
                RenamingRoutes.of(new Renaming(services.records(), services.audit())),
                RegistryRoutes.ofSigner(new SignerCards(services.records(), backend.time())),
                StatusRoutes.expiring(
                    new ExpiringCards(
                        services.records(), services.days(), services.types().names())),
                StatusRoutes.of(services.statusReport(PUBLISHING_TIME))))
        .flatMap(List::stream)
        .toList();
  }
}
