package org.cardseal.issuing.uploads;

import java.util.List;
import java.util.function.BiPredicate;
import org.cardseal.documents.pdf.Face;
import org.cardseal.issuing.printing.ArtworkStore;
import org.cardseal.issuing.registry.CredentialType;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Settings;
import org.cardseal.trust.TypeId;

/** The routes that describe the types, and store their artwork. */
public final class TypeRoutes {
  private static final String ARTWORK = "/v1/artwork/{type}/{face}";

  /** The reply that describes them. */
  public record TypeList(List<TypeDescription> types) {}

  private final CredentialTypes types;
  private final ArtworkStore artwork;
  private final Settings settings;

  private TypeRoutes(CredentialTypes types, ArtworkStore artwork, Settings settings) {
    this.types = types;
    this.artwork = artwork;
    this.settings = settings;
  }

  public static List<Route> of(CredentialTypes types, ArtworkStore artwork, Settings settings) {
    TypeRoutes routes = new TypeRoutes(types, artwork, settings);
    return List.of(
        Route.of(
            "GET", "/v1/types", request -> routes.list(), Role.ISSUER, Role.REVOKER, Role.AUDITOR),
        Route.of("PUT", ARTWORK, routes::storeArtwork, Role.ADMIN)
            .withMaxBody(Route.LARGEST_BODY_BYTES),
        Route.of("DELETE", ARTWORK, routes::removeArtwork, Role.ADMIN));
  }

  private Response list() {
    BiPredicate<TypeId, Face> hasArtwork = artwork.stored();
    return Response.json(
        200,
        new TypeList(
            types.names().stream()
                .map(name -> TypeDescription.of(types.named(name), settings, hasArtwork))
                .toList()));
  }

  private Response storeArtwork(Request request) {
    CredentialType type = types.named(new TypeId(request.parameter("type")));
    Face face = artwork.face(type, request.parameter("face"));
    artwork.store(
        request.caller(), type.type(), face, request.fields().allowOnly("data").file("data"));
    return Response.empty(204);
  }

  private Response removeArtwork(Request request) {
    CredentialType type = types.named(new TypeId(request.parameter("type")));
    artwork.remove(request.caller(), type.type(), artwork.face(type, request.parameter("face")));
    return Response.empty(204);
  }
}
