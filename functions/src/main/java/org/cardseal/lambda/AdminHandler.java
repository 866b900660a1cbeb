package org.cardseal.lambda;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.app.status.StatusRoutes;
import org.cardseal.authority.audit.AuditPages;
import org.cardseal.authority.audit.AuditRoutes;
import org.cardseal.authority.keys.KeyRoutes;
import org.cardseal.authority.keys.KeyViews;
import org.cardseal.authority.keys.PublisherRoutes;
import org.cardseal.authority.staff.TokenRoutes;
import org.cardseal.authority.x509.ProviderRoutes;
import org.cardseal.authority.x509.Providers;
import org.cardseal.federation.authorities.PeerRoutes;
import org.cardseal.federation.notification.NotificationRoutes;
import org.cardseal.issuing.registry.RegistryRoutes;
import org.cardseal.issuing.registry.SignerCards;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;

/** Looks after tokens, keys and trust. It may make a key that seals, but not sign with one. */
public final class AdminHandler extends ApiHandler {
  public AdminHandler(Services services) {
    super(services.tokens()::authenticate, routes(services));
  }

  /** Brings every listed signer, ours or not, into line with the providers and the CRLs. */
  static void reassess(Services services, boolean download) {
    services.keyReassessment().run(download);
    services.peers().reassess(download);
  }

  private static List<Route> routes(Services services) {
    Backend backend = services.backend();

    return Stream.of(
            TokenRoutes.of(services.tokens(), services.keyring()),
            AuditRoutes.of(new AuditPages(backend.records(), services.tokens()::names)),
            KeyRoutes.of(services.sealKeys(), new KeyViews(services.keyring(), services::checks)),
            PublisherRoutes.of(services.publisherRotation()),
            ProviderRoutes.of(
                new Providers(backend.records(), services.audit()),
                () -> reassess(services, /* download= */ false)),
            NotificationRoutes.of(services.ownNotification()),
            PeerRoutes.of(services.peers(), services.peerImports(), services.pulls()),
            List.of(
                RegistryRoutes.ofSigner(new SignerCards(backend.records(), backend.time())),
                StatusRoutes.of(services.statusReport())))
        .flatMap(List::stream)
        .toList();
  }
}
