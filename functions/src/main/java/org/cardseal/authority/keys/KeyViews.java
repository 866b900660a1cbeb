package org.cardseal.authority.keys;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.json.Json;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;

/** Keys as the API shows them. Their names in the key store stay inside. */
public final class KeyViews {
  private final Keyring keyring;
  private final CertificateChecks checks;
  private final Map<String, Item> active;

  /** Reads the records, so make one for each reply. */
  public KeyViews(Backend backend) {
    keyring = new Keyring(backend.records());
    checks = new CertificateChecks(backend);
    active = keyring.activeItems();
  }

  /** An algorithm's name in the API, which is its name in JOSE and COSE. */
  static String label(Algorithm algorithm) {
    return switch (algorithm) {
      case ECDSA -> "ES256";
      case RSA_PSS -> "PS256";
      case RSA_PKCS1 -> "RS256";
    };
  }

  /** Every key, in the order of a key's life. */
  public List<ObjectNode> all() {
    return keyring.seals().stream()
        .sorted(Comparator.comparing(SealKey::state))
        .map(this::of)
        .toList();
  }

  ObjectNode of(SealKey key) {
    ObjectNode json = Json.object().put("id", key.id()).put("state", key.state().label());
    json.put("algorithm", label(key.algorithm()));
    key.types().forEach(json.putArray("types")::add);
    key.types().stream()
        .filter(
            type ->
                active.containsKey(type)
                    && active.get(type).as(SealKey.class).id().equals(key.id()))
        .forEach(json.putArray("sealing")::add);
    if (!key.chain().isEmpty()) {
      json.put("acceptUntil", key.acceptedUntil().toString());
      json.set("certificate", key.assess(checks).toJson());
    }
    return json;
  }
}
