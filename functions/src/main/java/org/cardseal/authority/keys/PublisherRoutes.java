package org.cardseal.authority.keys;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.http.Request;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.NewKey;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.Anchors;

/** The routes that rotate the key which signs the trust list. */
public final class PublisherRoutes {
  private final Backend backend;
  private final Keyring keyring;

  private PublisherRoutes(Backend backend) {
    this.backend = backend;
    this.keyring = new Keyring(backend.records());
  }

  public static List<Route> of(Backend backend) {
    PublisherRoutes routes = new PublisherRoutes(backend);
    return List.of(
        Route.of("GET", "/v1/publisher", request -> view(routes.keyring.publisher()), Role.AUDITOR),
        Route.of("POST", "/v1/publisher/rotate", routes::rotate, Role.ADMIN),
        Route.of("POST", "/v1/publisher/unpin", routes::unpin, Role.ADMIN));
  }

  /** The caller names the outgoing key, so that a repeated request rotates once. */
  private Response rotate(Request request) {
    String named = request.fields().allowOnly("current").raw("current");
    Item item = keyring.publisherItem();
    PublisherKeys old = item.as(PublisherKeys.class);
    if (old.pinned().size() > 1 && fingerprint(old.pinned().get(1)).equals(named)) {
      return pin(old);
    } else if (!fingerprint(old.current()).equals(named)) {
      throw Refusal.conflict(
              "not-current-publisher-key",
              "this is not the fingerprint of the key that publishes now.")
          .about("current");
    }
    NewKey made = backend.newKey(Keys.Purpose.PUBLISH, Keys.Kind.P256);
    Bytes successor = backend.keys().publicKey(made.id());
    // The old key publishes until the new one is seen to sign, so that no revocation has to wait.
    backend
        .keys()
        .sealer(made.id(), Algorithm.ECDSA)
        .sign(Bytes.utf8("Cardseal: a trial signature"));
    Bytes handover =
        Anchors.handover(backend.keys().sealer(old.keyId(), Algorithm.ECDSA), successor);
    PublisherKeys next = old.succeededBy(made.id(), successor, handover);
    return store(request.caller(), "publisher.rotated", item, next, made.take());
  }

  /** The handovers stay, as they are what leads a device with an old anchor to the present key. */
  private Response unpin(Request request) {
    Item item = keyring.publisherItem();
    PublisherKeys keys = item.as(PublisherKeys.class);
    PublisherKeys alone =
        new PublisherKeys(keys.keyId(), List.of(keys.current()), keys.handovers());
    return alone.equals(keys)
        ? pin(keys)
        : store(request.caller(), "publisher.unpinned", item, alone);
  }

  private Response store(
      Caller caller, String action, Item current, PublisherKeys next, Write... alongside) {
    List<Write> writes = new ArrayList<>(List.of(alongside));
    writes.add(new Write.Replace(current, Item.of(current.key(), next)));
    writes.add(
        AuditTrail.entry(backend, caller, action, Map.of("current", fingerprint(next.current()))));
    if (!backend.records().commit(writes)) {
      throw new UnavailableException(
          "changing the publisher's keys while another request did", null);
    }
    return pin(next);
  }

  private Response pin(PublisherKeys keys) {
    backend.site().put(PublisherKeys.ANCHOR_FILE, Bytes.utf8(keys.anchorPem()));
    return view(keys);
  }

  private static Response view(PublisherKeys keys) {
    ObjectNode json = Json.object().put("current", fingerprint(keys.current()));
    keys.pinned().stream().map(PublisherRoutes::fingerprint).forEach(json.putArray("pinned")::add);
    return Response.json(200, json.put("anchor", keys.anchorPem()));
  }

  private static String fingerprint(Bytes publicKey) {
    return JvmCrypto.digest(publicKey).hex();
  }
}
