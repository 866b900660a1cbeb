package org.cardseal.federation.authorities;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.credential.Status;
import org.cardseal.crypto.Algorithm;
import org.cardseal.federation.identifierlist.IdentifierList;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.issuing.registry.Registry;
import org.cardseal.platform.input.Coded;
import org.cardseal.trust.TypeId;

/**
 * Two authorities on one machine: {@code home}, and one {@code abroad} that it may come to trust.
 */
final class Neighbours implements AutoCloseable {
  final TestAuthority home;
  final TestAuthority abroad;

  Neighbours(Path scratch, Map<String, String> settingsAbroad) throws IOException {
    home =
        new TestAuthority(
            scratch.resolve("a"),
            Authority.of("Specimen Authority A", "HU", "A-1"),
            FileHost.ALLOWED);
    abroad = founded(scratch.resolve("b"), "B", settingsAbroad);
  }

  /** An authority that is ready to notify. */
  static TestAuthority founded(Path root, String letter, Map<String, String> settings)
      throws IOException {
    TestAuthority authority =
        new TestAuthority(
            root, Authority.of("Specimen Authority " + letter, "SK", letter + "-1"), settings);
    new Admin(authority)
        .send(
            "PUT",
            "/v1/notification/contact",
            Map.of("email", "cards@example.org", "telephone", "+000 0000"))
        .orThrow();
    publishStatus(authority);
    return authority;
  }

  static void publishStatus(TestAuthority authority) {
    authority.publish();
    authority.services.ownList().publish();
  }

  static ObjectNode notification(TestAuthority authority) throws IOException {
    return (ObjectNode) new Admin(authority).get("/v1/notification");
  }

  /** Imports a notification at home, confirming whatever fingerprints it shows. */
  Reply trust(JsonNode notification, String... types) throws IOException {
    return home.api.post(
        "/v1/authorities",
        Map.of(
            "notification",
            notification,
            "types",
            types,
            "fingerprints",
            notification.findValuesAsText("sha256")));
  }

  /** Trusts the authority abroad for both cards, and pulls its list. */
  String trustAbroad() throws IOException {
    String id =
        trust(notification(abroad), "disability", "parking").orThrow().json().get("id").asText();
    pull();
    return id;
  }

  /** Runs the scheduled pull, and returns the warnings that are then due. */
  List<String> pull() {
    home.services.federation().pullAll();
    return Coded.details(home.services.federation().peers().warnings());
  }

  Status atHome(Bytes code) throws Exception {
    return home.verify(code).status();
  }

  /** The revocation identifier of a disability card, which anyone who has scanned it can read. */
  static Bytes identifier(TestAuthority issuer, String serial) {
    return new Registry(issuer.backend.records())
        .bySerial(new TypeId("disability"), serial)
        .revocation()
        .entry();
  }

  /** Signs a list with the seal that {@code authority} has in use. */
  static Bytes sign(TestAuthority authority, IdentifierList list) {
    SealKey key =
        new Keyring(authority.backend.records()).seal(new Admin(authority).activeKey("disability"));
    return list.sign(
        authority.backend.keys().sealer(key.keyId(), Algorithm.ECDSA),
        key.chain(),
        "https://example.org/");
  }

  @Override
  public void close() throws IOException {
    try (home) {
      abroad.close();
    }
  }
}
