package org.cardseal.authority.x509;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditAction;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;

/** The CAs that an admin vouches for as qualified, where no trusted list speaks of them. */
public final class Providers {
  private static final String PARTITION = "qualified-providers";

  /** Several for each member state. */
  private static final int MAX_PROVIDERS = 200;

  private record Provider(Bytes certificate) {}

  private final Records records;
  private final AuditTrail audit;

  public Providers(Records records, AuditTrail audit) {
    this.records = records;
    this.audit = audit;
  }

  List<X509> all() {
    return certificates(records).stream().map(X509::of).toList();
  }

  static List<Bytes> certificates(Records records) {
    return records.all(PARTITION, Provider.class).stream().map(Provider::certificate).toList();
  }

  /** The one certificate in an admin's file. */
  static X509 read(Bytes file) {
    List<Bytes> certificates = CertificateFiles.read(file);
    if (certificates.size() > 1) {
      // A root often has both qualified and other CAs beneath it.
      throw new UnfitException(
          Coded.of("ca-with-chain", "give only the CA that the trusted list names, not its chain"));
    }
    return X509.of(certificates.get(0));
  }

  /** Adds a CA, and says whether it is new. */
  boolean add(Caller caller, X509 ca) {
    if (!ca.isCa()) {
      throw new UnfitException(Coded.of("not-a-ca", "this is not the certificate of a CA"));
    } else if (certificates(records).size() >= MAX_PROVIDERS) {
      throw Refusal.conflict(
          "too-many-providers", "There are {} providers. Remove one first.", MAX_PROVIDERS);
    }
    Item item = Item.of(new Key(PARTITION, ca.fingerprint()), new Provider(ca.der()));
    return Contention.settle(
        "adding a provider",
        () ->
            records.get(item.key()).isPresent()
                ? Optional.of(false)
                : Optional.of(commit(caller, Action.PROVIDER_ADDED, new Write.Create(item)))
                    .filter(done -> done));
  }

  /** Removes a CA, and says whether it was there. */
  boolean remove(Caller caller, String fingerprint) {
    Key key = new Key(PARTITION, fingerprint);
    if (!fingerprint.matches("[0-9a-f]{64}") || records.get(key).isEmpty()) {
      return false;
    }
    Contention.repeat(
        "removing a provider",
        () ->
            records
                .get(key)
                .map(item -> commit(caller, Action.PROVIDER_REMOVED, new Write.Delete(item)))
                .orElse(true));
    return true;
  }

  private boolean commit(Caller caller, AuditAction action, Write write) {
    Map<String, String> details = Map.of("certificate", write.key().sort());
    return records.commit(write, audit.entry(caller, action, details));
  }
}
