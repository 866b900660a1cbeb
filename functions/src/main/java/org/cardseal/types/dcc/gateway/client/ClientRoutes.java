package org.cardseal.types.dcc.gateway.client;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Fields;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.NewKey;
import org.cardseal.platform.ports.Write;
import org.cardseal.publishing.batch.BatchIndex;
import org.cardseal.publishing.batch.ScopeHead;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;

/** The routes by which an admin joins a gateway, watches the exchange, and leaves. */
public final class ClientRoutes {
  private static final String PATH = "/v1/gateway/link";

  /** Leaves time within API Gateway's 29 seconds. */
  private static final Duration BUDGET = Duration.ofSeconds(15);

  private static final int MAX_PINNED = 8;
  private static final int MAX_LISTED_BATCHES = 1000;

  /** What the gateway's operator needs from us, as PEM. */
  private record Application(String country, String tls, String upload, String csca) {}

  private record BatchView(
      String batchId, Instant sentAt, int entries, Instant expires, boolean deleted) {}

  private final Backend backend;
  private final ClientState state;

  private ClientRoutes(Backend backend) {
    this.backend = backend;
    this.state = new ClientState(backend);
  }

  public static List<Route> of(Backend backend) {
    ClientRoutes routes = new ClientRoutes(backend);
    return List.of(
        Route.of("GET", PATH, request -> routes.status(), Role.AUDITOR),
        Route.of("PUT", PATH, routes::join, Role.ADMIN),
        Route.of("DELETE", PATH, routes::leave, Role.ADMIN),
        Route.of("POST", PATH + "/certificates", routes::certificates, Role.ADMIN),
        Route.of("POST", PATH + "/sync", request -> routes.sync(), Role.ADMIN),
        Route.of("GET", PATH + "/batches", request -> routes.batches(), Role.AUDITOR),
        Route.of("DELETE", PATH + "/batches/{batchId}", routes::deleteBatch, Role.ADMIN));
  }

  private Response status() {
    return Response.json(200, ClientStatus.of(backend));
  }

  /** Makes keys only if there are none, or none is waiting, so the request is safe to repeat. */
  private Response certificates(Request request) {
    Fields fields = request.fields().allowOnly("renew");
    if (fields.has("renew") && !fields.required("renew").isBoolean()) {
      throw fields.invalid("renew", "not-boolean", "this must be true or false.");
    }
    Identity identity =
        alone(() -> identity(request.caller(), fields.json().path("renew").asBoolean()));
    List<Bytes> cscas =
        Signers.ownKeys(backend).stream()
            .filter(key -> key.listed() && key.chain().size() > 1)
            .map(key -> key.chain().get(1))
            .filter(der -> !DccCertificate.of(der).hasExpiredAt(backend.now()))
            .distinct()
            .toList();
    return Response.json(
        200,
        new Application(
            identity.upload().country(),
            Pem.write(List.of(identity.tlsCertificate()), Pem.CERTIFICATE),
            Pem.write(List.of(identity.uploadCertificate()), Pem.CERTIFICATE),
            Pem.write(cscas, Pem.CERTIFICATE)));
  }

  private Identity identity(Caller caller, boolean renew) {
    return Contention.settle("making the keys for a gateway", () -> attemptIdentity(caller, renew));
  }

  private Optional<Identity> attemptIdentity(Caller caller, boolean renew) {
    Optional<ClientState.Identities> known = state.identities();
    if (known.isPresent() && (!renew || known.get().next() != null)) {
      return Optional.of(known.get().newest());
    }
    NewKey key = backend.newKey(Keys.Purpose.UPLOAD, Keys.Kind.P256);
    Identity made = Identity.create(backend, key.id());
    ClientState.Identities all =
        known
            .map(old -> new ClientState.Identities(old.current(), made))
            .orElse(new ClientState.Identities(made, null));
    Write audit = audit(caller, "gateway-link.keys-created", "upload", made.upload().thumbprint());
    return backend.records().commit(key.take(), ClientState.put(all), audit)
        ? Optional.of(made)
        : Optional.empty();
  }

  private Response join(Request request) {
    Fields fields = request.fields().allowOnly("url", "anchor", "serverCertificate");
    ClientState.Connection connection =
        new ClientState.Connection(
            url(fields),
            pinned(fields, "anchor"),
            fields.has("serverCertificate") ? pinned(fields, "serverCertificate") : List.of());
    if (state.identities().isEmpty()) {
      throw Refusal.conflict(
          "no-gateway-certificates",
          "This authority has no certificates for a gateway. Run \"cardseal gateway apply\".");
    }
    String anchors =
        connection.anchors().stream()
            .map(der -> JvmCrypto.digest(der).hex())
            .collect(Collectors.joining(" "));
    Map<String, String> details = Map.of("url", connection.url().toString(), "anchors", anchors);
    return alone(
        () -> {
          state.save(
              ClientState.put(connection),
              ClientState.put(ClientState.Progress.NONE),
              AuditTrail.entry(backend, request.caller(), "gateway-link.joined", details));
          return status();
        });
  }

  /** Other countries' signers go at once. Their batches, now unused, go with the next run. */
  private Response leave(Request request) {
    return alone(
        () -> {
          BatchIndex index = new BatchIndex(backend);
          Signers.list(backend.records(), List.of());
          for (ScopeHead head : index.heads()) {
            if (head.scope().startsWith(ClientState.SCOPE_PREFIX)) {
              Contention.repeat(
                  "ending a country's freshness",
                  () ->
                      backend
                          .records()
                          .commit(
                              index.change(
                                  head.scope(),
                                  old -> old.withFreshness(Instant.EPOCH, Instant.EPOCH))));
            }
          }
          state.disconnect(
              AuditTrail.entry(backend, request.caller(), "gateway-link.left", Map.of()));
          return Response.empty(204);
        });
  }

  private Response sync() {
    connection();
    if (Sync.run(backend, BUDGET).isEmpty()) {
      throw busy();
    }
    return status();
  }

  private Response batches() {
    List<BatchView> newest =
        OwnBatches.stored(backend.records())
            .map(item -> item.as(OwnBatches.Sent.class))
            .sorted(Comparator.comparing(OwnBatches.Sent::sentAt).reversed())
            .limit(MAX_LISTED_BATCHES)
            .map(
                sent ->
                    new BatchView(
                        sent.batchId(),
                        sent.sentAt(),
                        sent.entries(),
                        sent.expires(),
                        sent.deleted()))
            .toList();
    return Response.json(200, Map.of("batches", newest));
  }

  private Response deleteBatch(Request request) {
    String id = request.parameter("batchId");
    return alone(
        () -> {
          Item item =
              OwnBatches.stored(backend.records())
                  .filter(stored -> stored.as(OwnBatches.Sent.class).batchId().equals(id))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          Refusal.notFound(
                              "unknown-batch", "This authority has sent no such batch."));
          try {
            new OwnBatches(
                    Session.open(backend, connection(), state.identities().orElseThrow().current()))
                .delete(item, audit(request.caller(), "gateway-link.batch-deleted", "batchId", id));
          } catch (IOException | MalformedException e) {
            throw Refusal.conflict(
                "batch-not-deleted",
                "The batch is not deleted: {}.",
                String.valueOf(e.getMessage()));
          }
          return Response.empty(204);
        });
  }

  private ClientState.Connection connection() {
    return state
        .connection()
        .orElseThrow(
            () ->
                Refusal.conflict(
                    "no-gateway",
                    "This authority has joined no gateway. Run \"cardseal gateway join\"."));
  }

  private <T> T alone(Supplier<T> work) {
    return state.alone(Sync.GRACE, work).orElseThrow(ClientRoutes::busy);
  }

  private Write audit(Caller caller, String action, String name, String value) {
    return AuditTrail.entry(backend, caller, action, Map.of(name, value));
  }

  private static Refusal busy() {
    return Refusal.conflict(
        "gateway-busy", "An exchange with the gateway is under way. Try again in a few minutes.");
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
      throw fields.invalid(name, "certificate-refused", "{}.", e.rule());
    }
  }
}
