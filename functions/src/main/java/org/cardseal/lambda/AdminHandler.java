package org.cardseal.lambda;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.app.status.StatusReport;
import org.cardseal.authority.audit.AuditRoutes;
import org.cardseal.authority.keys.KeyRoutes;
import org.cardseal.authority.keys.PublisherRoutes;
import org.cardseal.authority.keys.SealKeys;
import org.cardseal.authority.staff.TokenRoutes;
import org.cardseal.authority.staff.Tokens;
import org.cardseal.authority.x509.ProviderRoutes;
import org.cardseal.federation.authorities.PeerRoutes;
import org.cardseal.federation.authorities.Peers;
import org.cardseal.federation.notification.NotificationRoutes;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.SignerCards;
import org.cardseal.platform.http.ApiHandler;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.ports.Backend;

/** Looks after tokens, keys and trust. It may make a key that seals, but not sign with one. */
public final class AdminHandler extends ApiHandler {
  public AdminHandler(Backend backend) {
    super(new Tokens(backend)::authenticate, routes(backend, Catalogue.types(backend)));
  }

  /** Brings every listed signer, ours or not, into line with the providers and the CRLs. */
  static void reassess(Backend backend, boolean download) {
    SealKeys.reassess(backend, download);
    new Peers(backend).reassess(download);
  }

  private static List<Route> routes(Backend backend, CredentialTypes types) {
    return Stream.of(
            TokenRoutes.of(backend),
            AuditRoutes.of(backend.records(), new Tokens(backend)::names),
            KeyRoutes.of(backend, types.sealProfiles()),
            PublisherRoutes.of(backend),
            ProviderRoutes.of(backend, () -> reassess(backend, /* download= */ false)),
            NotificationRoutes.of(backend),
            PeerRoutes.of(backend),
            List.of(SignerCards.route(backend), StatusReport.route(backend, types.names())))
        .flatMap(List::stream)
        .toList();
  }
}
