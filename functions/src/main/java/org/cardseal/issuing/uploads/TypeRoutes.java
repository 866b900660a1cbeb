package org.cardseal.issuing.uploads;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.documents.pdf.Artworks;
import org.cardseal.issuing.printing.ArtworkStore;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.issuing.registry.RegisterSettings;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Settings;
import org.cardseal.trust.TypeId;

/** The route that describes the types. */
public final class TypeRoutes {
  /** The reply that describes them. */
  public record TypeList(List<TypeDescription> types) {}

  private TypeRoutes() {}

  public static List<Route> of(
      CredentialTypes types,
      ArtworkStore store,
      Settings settings,
      Supplier<RegisterSettings> register,
      Keyring keyring) {
    return List.of(
        Route.of(
            "GET",
            "/v1/types",
            request ->
                list(
                    types.forOneRequest(),
                    store.current(),
                    settings,
                    register.get(),
                    keyring.sealedTypes()),
            Role.ISSUER,
            Role.REVOKER,
            Role.AUDITOR));
  }

  private static Response list(
      CredentialTypes types,
      Function<TypeId, Artworks> artwork,
      Settings settings,
      RegisterSettings register,
      Set<TypeId> issued) {
    return Response.json(
        200,
        new TypeList(
            types.names().stream()
                .map(
                    name ->
                        TypeDescription.of(
                            types.named(name),
                            settings,
                            artwork.apply(name),
                            register,
                            issued.contains(name)))
                .toList()));
  }
}
