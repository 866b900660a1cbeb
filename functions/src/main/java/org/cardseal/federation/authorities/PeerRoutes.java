package org.cardseal.federation.authorities;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.bytes.MalformedException;
import org.cardseal.federation.notification.Notification;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Backend;

/** The routes by which an admin comes to trust another authority, and ceases to. */
public final class PeerRoutes {
  private static final String PATH = "/v1/authorities";

  private final Backend backend;
  private final Peers peers;

  private PeerRoutes(Backend backend) {
    this.backend = backend;
    this.peers = new Peers(backend);
  }

  public static List<Route> of(Backend backend) {
    PeerRoutes routes = new PeerRoutes(backend);
    return List.of(
        Route.of("GET", PATH, request -> routes.list(), Role.AUDITOR),
        Route.of("POST", PATH, routes::store, Role.ADMIN).withMaxBody(Notification.MAX_BYTES),
        Route.of("POST", PATH + "/preview", routes::preview, Role.ADMIN)
            .withMaxBody(Notification.MAX_BYTES),
        Route.of("DELETE", PATH + "/{id}", routes::remove, Role.ADMIN),
        Route.of("POST", PATH + "/{id}/pull", routes::pull, Role.ADMIN),
        Route.of("PUT", PATH + "/{id}/crl", routes::loadCrl, Role.ADMIN)
            .withMaxBody(Route.LARGEST_BODY_BYTES));
  }

  private Response list() {
    CertificateChecks checks = new CertificateChecks(backend);
    return Response.json(
        200,
        Map.of(
            "authorities",
            peers.all().stream()
                .sorted(Comparator.comparing(peer -> peer.authority().name()))
                .map(peer -> view(peer, checks))
                .toList()));
  }

  private Response preview(Request request) {
    CertificateChecks checks = new CertificateChecks(backend);
    Peer peer = new PeerRequest(backend, checks, request.fields()).read();
    checks.refresh(peer.chains(checks));
    ObjectNode json = peer.toJson(checks);
    peers
        .find(peer.id())
        .ifPresent(
            old -> {
              ArrayNode dropped =
                  json.putObject("replaces")
                      .put("name", old.authority().name())
                      .putArray("dropped");
              old.fingerprints().stream()
                  .filter(gone -> !peer.fingerprints().contains(gone))
                  .forEach(dropped::add);
            });
    return Response.json(200, json);
  }

  private Response store(Request request) {
    CertificateChecks checks = new CertificateChecks(backend);
    Fields fields = request.fields();
    Peer peer = new PeerRequest(backend, checks, fields).read();
    Set<String> confirmed =
        fields
            .required(PeerRequest.FINGERPRINTS)
            .valueStream()
            .map(JsonNode::asText)
            .collect(Collectors.toSet());
    if (!confirmed.equals(Set.copyOf(peer.fingerprints()))) {
      throw fields.invalid(
          PeerRequest.FINGERPRINTS,
          "fingerprints-differ",
          "these must be the SHA-256 fingerprints of all the certificates and no others, as the authority has confirmed them.");
    }
    checks.refresh(peer.chains(checks));
    return Response.json(
        peers.store(request.caller(), peer, checks) ? 201 : 200, view(peer, checks));
  }

  private Response remove(Request request) {
    peers.remove(request.caller(), peer(request));
    return Response.empty(204);
  }

  private Response pull(Request request) {
    Peer peer = peer(request);
    new Pull(backend, peer).download(Pull.REQUEST_TIME);
    return Response.json(200, view(peer, new CertificateChecks(backend)));
  }

  private Response loadCrl(Request request) {
    Peer peer = peer(request);
    Fields fields = request.fields().allowOnly("crl");
    if (peer.feed() != Peer.Feed.CRL) {
      throw Refusal.conflict("no-crl-feed", "This authority's revocations do not come as a CRL.");
    }
    try {
      new Pull(backend, peer).upload(request.caller(), fields.file("crl"));
    } catch (MalformedException e) {
      throw fields.invalid("crl", "crl-refused", "{}.", e.rule());
    }
    return Response.json(200, view(peer, new CertificateChecks(backend)));
  }

  private Peer peer(Request request) {
    return peers
        .find(request.parameter("id"))
        .orElseThrow(
            () -> Refusal.notFound("unknown-authority", "No authority has this identifier."));
  }

  private ObjectNode view(Peer peer, CertificateChecks checks) {
    ObjectNode json = peer.toJson(checks);
    return peer.feed() == Peer.Feed.NONE
        ? json
        : json.set("revocations", Pulled.of(backend.records(), peer).toJson(backend.now()));
  }
}
