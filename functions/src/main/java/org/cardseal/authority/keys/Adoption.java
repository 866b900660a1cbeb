package org.cardseal.authority.keys;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.csc.ProviderSeals;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.CertificateFiles;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Deadline;
import org.cardseal.platform.ports.Devices;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.SealUnavailableException;
import org.cardseal.platform.ports.Time;
import org.cardseal.trust.TypeId;

/**
 * Makes a seal of a key that a token or a provider already holds. Nothing is stored until the key
 * has been seen to sign. Adopting it again changes only where it is, and its secrets.
 */
public final class Adoption {
  /**
   * It is no structure that Cardseal signs otherwise, so its signature is good for nothing else.
   */
  private static final Bytes TRIAL = Bytes.utf8("Cardseal tries a key.");

  /**
   * What an admin asks for, wherever the key is.
   *
   * @param certificates besides those that come with the key
   */
  record Terms(List<TypeId> types, List<Bytes> certificates, boolean nameConfirmed) {}

  /** A key as it is to be stored, unless it {@code exists}. */
  private record Candidate(SealKey key, boolean exists, Map<String, String> confirmations) {}

  private final Devices devices;
  private final ProviderSeals providers;
  private final Keyring keyring;
  private final KeyChanges changes;
  private final Time time;
  private final Randomness random;
  private final Supplier<CertificateChecks> newChecks;
  private final SealProfiles profiles;

  public Adoption(
      Devices devices,
      ProviderSeals providers,
      Records records,
      Time time,
      Randomness random,
      AuditTrail audit,
      Supplier<CertificateChecks> newChecks,
      SealProfiles profiles) {
    this.devices = devices;
    this.providers = providers;
    this.keyring = new Keyring(records);
    this.changes = new KeyChanges(records, audit);
    this.time = time;
    this.random = random;
    this.newChecks = newChecks;
    this.profiles = profiles;
  }

  List<TypeId> types() {
    return profiles.types();
  }

  SealKeys.Created ofDevice(Caller caller, Devices.Address address, boolean retryPin, Terms terms) {
    return refusingFaults(
        () -> {
          Devices.Found found = devices.find(address, retryPin);
          Candidate candidate =
              candidate(new Custody(found.publicKey(), address, null), found.certificates(), terms);
          CheckedSignatures trial = new CheckedSignatures(found.publicKey(), List.of(TRIAL));
          trial.checked(devices.sign(address, trial.digests(), Deadline.in(Seals.SIGNING_TIME)));
          return store(caller, candidate);
        });
  }

  SealKeys.Created ofProvider(Caller caller, ProviderSeals.Wanted wanted, Terms terms) {
    return refusingFaults(
        () -> {
          AtomicReference<Candidate> candidate = new AtomicReference<>();
          providers.adopt(
              wanted,
              (service, given) -> {
                List<Bytes> certificates =
                    CertificateFiles.read(Bytes.utf8(Pem.write(given, Pem.CERTIFICATE)));
                X509 leaf = X509.of(certificates.get(0));
                if (!leaf.isOnP256()) {
                  throw new SealUnavailableException(
                      Coded.of(
                              "key-not-for-cards",
                              "the key is not on the curve P-256, which cards need")
                          .saying(
                              "the credential's key is not on the curve P-256, which cards need"));
                }
                candidate.set(
                    candidate(new Custody(leaf.publicKey(), null, service), certificates, terms));
                return new CheckedSignatures(leaf.publicKey(), List.of(TRIAL));
              });
          return store(caller, requireNonNull(candidate.get()));
        });
  }

  /** A client repeats a request that ends in a server's error, and this one carries a PIN. */
  private static SealKeys.Created refusingFaults(Supplier<SealKeys.Created> adopting) {
    try {
      return adopting.get();
    } catch (SealUnavailableException | MalformedException e) {
      throw notAdopted(Reasons.of(e));
    }
  }

  private static Refusal notAdopted(Coded reason) {
    return Refusal.conflict("key-not-adopted", "The key is not adopted: {}.", reason);
  }

  private Candidate candidate(Custody custody, List<Bytes> found, Terms terms) {
    List<Bytes> certificates =
        Stream.concat(terms.certificates().stream(), found.stream()).toList();
    Optional<Bytes> leaf = Certifying.leafFor(custody.publicKey(), certificates);
    Optional<SealKey> existing = existing(custody.publicKey(), leaf);
    if (existing.isPresent() && (existing.get().listed() || leaf.isEmpty())) {
      return new Candidate(existing.get().heldIn(custody), true, Map.of());
    }
    SealKey key =
        existing
            .orElseGet(
                () ->
                    SealKey.created(
                        "adopted",
                        Algorithm.ECDSA,
                        terms.types(),
                        profiles.scope(terms.types(), Algorithm.ECDSA),
                        random))
            .heldIn(custody);
    if (leaf.isEmpty()) {
      return new Candidate(key, false, Map.of());
    }
    Certifying.Accepted accepted =
        new Certifying(keyring, time, newChecks.get(), profiles)
            .accept(key, custody.publicKey(), certificates, terms.nameConfirmed());
    return new Candidate(key.certified(accepted), existing.isPresent(), accepted.confirmations());
  }

  /** A key under a new certificate is a new seal, since cards name their certificate. */
  private Optional<SealKey> existing(Bytes publicKey, Optional<Bytes> leaf) {
    List<SealKey> same =
        keyring.seals().stream()
            .filter(key -> key.knownPublicKey().equals(Optional.of(publicKey)))
            .toList();
    for (SealKey key : same) {
      if (key.custody() == null) {
        throw notAdopted(
            Coded.of(
                "key-is-copy",
                "it is a copy of key {}, which was made outside any device",
                key.id()));
      }
    }
    Optional<SealKey> match =
        same.stream()
            .filter(
                key ->
                    key.chain().isEmpty()
                        ? key.state() == SealKey.State.CREATED
                        : leaf.isEmpty() || key.chain().get(0).equals(leaf.get()))
            .max(
                Comparator.comparing((SealKey key) -> key.state() != SealKey.State.WITHDRAWN)
                    .thenComparing(key -> key.state() == SealKey.State.ACTIVE));
    if (match.isPresent() && match.get().state() == SealKey.State.WITHDRAWN) {
      throw notAdopted(
          Coded.of(
              "key-is-withdrawn", "it is key {}, which is withdrawn for good", match.get().id()));
    }
    return match;
  }

  private SealKeys.Created store(Caller caller, Candidate candidate) {
    SealKey wanted = candidate.key();
    Custody custody = requireNonNull(wanted.custody());
    if (!candidate.exists()) {
      // A repeat of this request, or a colleague's, may have stored the key meanwhile.
      return Contention.settle(
          "storing a key",
          () -> {
            Optional<SealKey> stored =
                existing(custody.publicKey(), wanted.chain().stream().findFirst());
            return stored.isPresent()
                ? Optional.of(new SealKeys.Created(stored.get(), false))
                : changes.add(caller, Action.KEY_ADOPTED, wanted, candidate.confirmations())
                    ? Optional.of(new SealKeys.Created(wanted, true))
                    : Optional.empty();
          });
    }
    SealKey changed =
        changes.applyAndNote(
            caller,
            Action.KEY_ADOPTED,
            wanted.id(),
            candidate.confirmations(),
            key -> key.state() == SealKey.State.CREATED ? wanted : key.heldIn(custody));
    return new SealKeys.Created(changed, false);
  }
}
