package org.cardseal.authority.x509;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Write;

/** The CAs that the operator has found on an EU trusted list, as granted for qualified seals. */
final class Providers {
  private static final String PARTITION = "qualified-providers";

  /** Several for each member state. */
  private static final int MAX_PROVIDERS = 200;

  private record Provider(Bytes certificate) {}

  private final Backend backend;

  Providers(Backend backend) {
    this.backend = backend;
  }

  public List<Bytes> certificates() {
    return backend.records().all(PARTITION, Provider.class).stream()
        .map(Provider::certificate)
        .toList();
  }

  /** Adds a CA, and says whether it is new. */
  boolean add(Caller caller, X509 ca) {
    if (!ca.isCa()) {
      throw new MalformedException("this is not the certificate of a CA");
    } else if (certificates().size() >= MAX_PROVIDERS) {
      throw Refusal.conflict(
          "too-many-providers", "There are {} providers. Remove one first.", MAX_PROVIDERS);
    }
    Item item = Item.of(new Key(PARTITION, ca.fingerprint()), new Provider(ca.der()));
    return Contention.settle(
        "adding a provider",
        () ->
            backend.records().get(item.key()).isPresent()
                ? Optional.of(false)
                : Optional.of(commit(caller, "provider.added", new Write.Create(item)))
                    .filter(done -> done));
  }

  /** Removes a CA, and says whether it was there. */
  boolean remove(Caller caller, String fingerprint) {
    Key key = new Key(PARTITION, fingerprint);
    if (!fingerprint.matches("[0-9a-f]{64}") || backend.records().get(key).isEmpty()) {
      return false;
    }
    Contention.repeat(
        "removing a provider",
        () ->
            backend
                .records()
                .get(key)
                .map(item -> commit(caller, "provider.removed", new Write.Delete(item)))
                .orElse(true));
    return true;
  }

  private boolean commit(Caller caller, String action, Write write) {
    Map<String, String> details = Map.of("certificate", write.key().sort());
    return backend.records().commit(write, AuditTrail.entry(backend, caller, action, details));
  }
}
