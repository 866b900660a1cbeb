package org.cardseal.types.dcc.gateway.client;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Role;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;

/** The routes by which an admin joins a gateway, watches the exchange, and leaves. */
public final class ClientRoutes {
  private static final String PATH = "/v1/gateway/link";

  /** Enough for a change of anchor, or a server's chain. */
  private static final int MAX_PINNED = 8;

  /** The reply that lists our batches. */
  public record BatchList(List<Membership.BatchView> batches) {}

  private final Membership membership;
  private final ClientKeys keys;

  private ClientRoutes(Membership membership, ClientKeys keys) {
    this.membership = membership;
    this.keys = keys;
  }

  public static List<Route> of(Membership membership, ClientKeys keys) {
    ClientRoutes routes = new ClientRoutes(membership, keys);
    return List.of(
        Route.of("GET", PATH, request -> Response.json(200, membership.status()), Role.AUDITOR),
        Route.of("PUT", PATH, routes::join, Role.ADMIN),
        Route.of("DELETE", PATH, routes::leave, Role.ADMIN),
        Route.of("POST", PATH + "/certificates", routes::certificates, Role.ADMIN),
        Route.of(
                "POST",
                PATH + "/sync",
                request -> Response.json(200, membership.syncNow()),
                Role.ADMIN)
            .veryHeavy(),
        Route.of(
            "GET",
            PATH + "/batches",
            request -> Response.json(200, new BatchList(membership.batches())),
            Role.AUDITOR),
        Route.of("DELETE", PATH + "/batches/{batchId}", routes::deleteBatch, Role.ADMIN));
  }

  private Response certificates(Request request) {
    return Response.json(
        200, keys.apply(request.caller(), request.fields().allowOnly("renew").flag("renew")));
  }

  private Response join(Request request) {
    Fields fields = request.fields().allowOnly("url", "anchor", "serverCertificate");
    ClientState.Connection connection =
        new ClientState.Connection(
            url(fields),
            pinned(fields, "anchor"),
            fields.has("serverCertificate") ? pinned(fields, "serverCertificate") : List.of());
    return Response.json(200, membership.join(request.caller(), connection));
  }

  private Response leave(Request request) {
    membership.leave(request.caller());
    return Response.empty(204);
  }

  private Response deleteBatch(Request request) {
    membership.deleteBatch(request.caller(), request.parameter("batchId"));
    return Response.empty(204);
  }

  private static URI url(Fields fields) {
    String text = fields.text("url", 300);
    try {
      URI url = new URI(text.endsWith("/") ? text : text + "/");
      if ("https".equals(url.getScheme())
          && url.getHost() != null
          && url.getPort() <= 65_535
          && Stream.of(url.getUserInfo(), url.getQuery(), url.getFragment())
              .allMatch(Objects::isNull)) {
        return url;
      }
    } catch (URISyntaxException notAUrl) {
      // Refused below, like any other unusable address.
    }
    throw fields.invalid(
        "url", "bad-gateway-url", "this must be an https:// address, with no password or query.");
  }

  private static List<Bytes> pinned(Fields fields, String name) {
    try {
      List<Bytes> certificates = Pem.read(fields.raw(name), Pem.CERTIFICATE);
      if (certificates.isEmpty() || certificates.size() > MAX_PINNED) {
        throw fields.invalid(
            name, "bad-pinned-count", "this must be 1 to {} certificates, as PEM.", MAX_PINNED);
      }
      return certificates.stream().map(DccCertificate::of).map(DccCertificate::der).toList();
    } catch (MalformedException e) {
      throw fields.invalid(name, "certificate-refused", "{}.", Reasons.of(e));
    }
  }
}
