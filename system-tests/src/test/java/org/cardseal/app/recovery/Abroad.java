package org.cardseal.app.recovery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.SealKey;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.federation.identifierlist.IdentifierList;
import org.cardseal.fixture.Admin;
import org.cardseal.fixture.FileHost;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.issuing.registry.Registry;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.trust.TypeId;

/** Another authority, whose identifier list a test signs and serves as it likes. */
final class Abroad implements AutoCloseable {
  private static final String LIST = "identifiers.cwt";

  private final FileHost host = new FileHost();
  private final TestAuthority authority;
  private final SealKey key;
  private final Map<Bytes, Bytes> identifiers = new HashMap<>();

  Abroad(Path root) throws IOException {
    authority =
        new TestAuthority(root, Authority.of("Specimen Abroad", "SK", "SPECIMEN-0002"), Map.of());
    new Admin(authority)
        .send(
            "PUT",
            "/v1/notification/contact",
            Map.of("email", "cards@example.org", "telephone", "+000 0000"))
        .orThrow();
    key = authority.services.keyring().active(new TypeId("disability")).orElseThrow();
  }

  /** The request that imports it. */
  Map<String, Object> toImport() throws IOException {
    ObjectNode notification = (ObjectNode) new Admin(authority).get("/v1/notification");
    return Map.of(
        "notification", notification.put("statusUrl", host.url(LIST)),
        "types", List.of("disability"),
        "fingerprints", notification.findValuesAsText("sha256"));
  }

  Bytes issue() throws IOException {
    String serial = "SK" + identifiers.size();
    Bytes code = authority.issue(authority.card(serial));
    identifiers.put(
        code,
        new Registry(authority.backend.records())
            .bySerial(new TypeId("disability"), serial)
            .revocation()
            .entry());
    return code;
  }

  /** Serves a list of these cards, and of {@code others} that never were. */
  void publish(Instant at, Collection<Bytes> revoked, int others) {
    List<Bytes> entries = new ArrayList<>(revoked.stream().map(identifiers::get).toList());
    IntStream.range(0, others)
        .forEach(n -> entries.add(Bytes.of(ByteBuffer.allocate(16).putInt(4, n).array())));
    IdentifierList list =
        new IdentifierList(host.url(LIST), at, at.plus(Duration.ofDays(3)), EntrySet.of(entries));
    host.put(
        LIST,
        list.sign(
            authority.backend.keys().sealer(key.keyId(), Algorithm.ECDSA),
            key.chain(),
            host.url("all")));
  }

  void goOffline() {
    host.remove(LIST);
  }

  @Override
  public void close() throws IOException {
    try (host) {
      authority.close();
    }
  }
}
