package org.cardseal.issuing.printing;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.issuing.registry.CredentialTypes;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Settings;
import org.cardseal.trust.TypeId;

/** The routes by which an admin tries, stores and fetches artwork. */
public final class ArtworkRoutes {
  private static final String FACE = "/v1/artwork/{type}/{face}";

  private final CredentialTypes types;
  private final ArtworkStore store;
  private final Settings settings;

  private ArtworkRoutes(CredentialTypes types, ArtworkStore store, Settings settings) {
    this.types = types;
    this.store = store;
    this.settings = settings;
  }

  public static List<Route> of(CredentialTypes types, ArtworkStore store, Settings settings) {
    ArtworkRoutes routes = new ArtworkRoutes(types, store, settings);
    return List.of(
        Route.of("POST", "/v1/artwork/{type}", routes::sample, Role.ADMIN)
            .withMaxBody(Route.LARGEST_BODY_BYTES),
        Route.of("PUT", FACE, routes::store, Role.ADMIN).withMaxBody(Route.LARGEST_BODY_BYTES),
        Route.of("GET", FACE, routes::stored, Role.ADMIN).heavy(),
        Route.of("GET", FACE + "/starter", routes::starter, Role.ADMIN).heavy(),
        Route.of("DELETE", FACE, routes::remove, Role.ADMIN));
  }

  private Response sample(Request request) {
    Fields fields = request.fields().allowOnly("face", "data", "standard");
    return Response.json(
        200,
        fields.has("face") || fields.has("data")
            ? desk(request).sample(fields.raw("face"), fields.file("data"))
            : desk(request).sample(fields.flag("standard")));
  }

  private Response store(Request request) {
    Bytes file = request.fields().allowOnly("data").file("data");
    desk(request).store(request.caller(), request.parameter("face"), file);
    return Response.empty(204);
  }

  private Response stored(Request request) {
    return pdf(desk(request).stored(request.parameter("face")));
  }

  private Response starter(Request request) {
    return pdf(desk(request).starter(request.parameter("face")));
  }

  private Response remove(Request request) {
    desk(request).remove(request.caller(), request.parameter("face"));
    return Response.empty(204);
  }

  private ArtworkDesk desk(Request request) {
    return new ArtworkDesk(types.named(new TypeId(request.parameter("type"))), store, settings);
  }

  private static Response pdf(Bytes content) {
    return Response.of(200, "application/pdf", content).with("content-disposition", "attachment");
  }
}
