package org.cardseal.authority.keys;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.SealKey.State;
import org.cardseal.authority.x509.Assessment;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Chain;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.NewKey;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;

/**
 * The life of a key that seals. Each step is safe to repeat, and is refused with a {@link Refusal}.
 */
public final class SealKeys {
  /** Enough to rotate each family's key once a year for decades. */
  private static final int MAX_KEYS = 200;

  /** A key. {@code created} is false if an earlier request made it. */
  public record Created(SealKey key, boolean created) {}

  private final Keyring keyring;
  private final KeyChanges changes;
  private final Keys keys;
  private final Records records;
  private final Time time;
  private final Randomness random;
  private final Supplier<CertificateChecks> newChecks;
  private final Map<TypeId, SealProfile> profiles;

  /** {@code profiles} has each type that can be issued. */
  public SealKeys(
      Keys keys,
      Records records,
      Time time,
      Randomness random,
      AuditTrail audit,
      Supplier<CertificateChecks> newChecks,
      Map<TypeId, SealProfile> profiles) {
    this.keys = keys;
    this.records = records;
    this.time = time;
    this.random = random;
    this.newChecks = newChecks;
    this.profiles = profiles;
    this.keyring = new Keyring(records);
    this.changes = new KeyChanges(records, audit);
  }

  /** The types for which there can be keys. */
  List<TypeId> types() {
    return List.copyOf(profiles.keySet());
  }

  /** Makes a key, unless one just like it is still waiting for its certificate. */
  public Created create(Caller caller, List<TypeId> types, Algorithm algorithm) {
    List<ScopeId> scopes = profiles(types).map(SealProfile::scope).distinct().toList();
    if (scopes.size() != 1) {
      throw Refusal.invalid(
              "types-cannot-share-key",
              "these types cannot share a key. Create one for each family.")
          .about("types");
    } else if (!profiles(types).allMatch(profile -> profile.algorithms().contains(algorithm))) {
      throw Refusal.invalid(
              "algorithm-not-allowed", "the format of these credentials does not allow it.")
          .about("algorithm");
    }
    return Contention.settle(
        "storing a key", () -> attemptToCreate(caller, types, algorithm, scopes.get(0)));
  }

  private Optional<Created> attemptToCreate(
      Caller caller, List<TypeId> types, Algorithm algorithm, ScopeId scope) {
    List<SealKey> existing = keyring.seals();
    for (SealKey key : existing) {
      if (key.state() == State.CREATED
          && key.algorithm() == algorithm
          && Set.copyOf(key.types()).equals(Set.copyOf(types))) {
        return Optional.of(new Created(key, false));
      }
    }
    if (existing.size() >= MAX_KEYS) {
      throw Refusal.conflict("too-many-keys", "An authority may have {} keys.", MAX_KEYS);
    }
    Keys.Kind kind = algorithm == Algorithm.ECDSA ? Keys.Kind.P256 : Keys.Kind.RSA_3072;
    NewKey made = NewKey.obtain(keys, records, Keys.Purpose.SEAL, kind);
    String id = SealKey.newId(random);
    SealKey key =
        new SealKey(id, made.id(), algorithm, State.CREATED, types, scope, List.of(), null, false);
    Write create = new Write.Create(Item.of(new Key(Keyring.SEALS, id), key));
    return records.commit(made.take(), create, changes.entry(caller, Action.KEY_CREATED, key))
        ? Optional.of(new Created(key, true))
        : Optional.empty();
  }

  /** Gives a key its certificate and its issuers', in any order, and lists it for verifiers. */
  public SealKey certify(Caller caller, String id, List<Bytes> certificates) {
    CertificateChecks checks = newChecks.get();
    Chain chain;
    Assessment found;
    try {
      chain = fitting(keyring.seal(id), certificates, checks);
      checks.refresh(List.of(chain));
      found = checks.assess(chain);
    } catch (MalformedException e) {
      throw Refusal.invalid("chain-refused", "{}.", e.rule()).about("chain");
    }
    if (found.revocation().stopsSigning()) {
      throw Refusal.invalid(
              "chain-revoked", "the certificate, or an issuer's, is revoked or suspended.")
          .about("chain");
    }
    return changes.apply(
        caller,
        Action.KEY_CERTIFIED,
        id,
        key -> {
          if (key.listed() && key.chain().get(0).equals(chain.leaf().der())) {
            return key.withChain(chain.der(), key.acceptUntil(), found.qualified());
          }
          // Cards name their certificate by its hash, so they would not verify under another one.
          if (!key.isUnused()) {
            throw Refusal.conflict(
                "key-has-last-certificate",
                "Key {} is {}, and has had its last certificate. Create a new key.",
                id,
                key.state().label());
          }
          return key.withChain(chain.der(), null, found.qualified()).withState(State.CERTIFIED);
        });
  }

  /** Has a key seal its types from now on, and retires any key that this leaves idle. */
  public SealKey activate(Caller caller, String id) {
    return changes.takeOver(
        caller,
        Action.KEY_ACTIVATED,
        id,
        key -> {
          key.requireListed();
          X509 certificate = key.certificate();
          if (!keys.isUsable(key.keyId())) {
            throw Refusal.conflict(
                "private-key-missing",
                "The key store does not have the private key of {}. Create a new key.",
                id);
          } else if (!certificate.isValidAt(time.now())) {
            throw Refusal.conflict(
                "certificate-not-valid-now",
                "The certificate is valid only from {} to {}.",
                certificate.notBefore(),
                certificate.notAfter());
          } else if (key.assess(newChecks.get()).revocation().stopsSigning()) {
            throw Refusal.conflict(
                "certificate-revoked", "The certificate is revoked or suspended.");
          }
          return key.withState(State.ACTIVE);
        });
  }

  /** Stops a key from sealing. Its cards stay valid. */
  public SealKey retire(Caller caller, String id) {
    return changes.apply(
        caller,
        Action.KEY_RETIRED,
        id,
        key -> {
          if (key.isUnused() || !key.listed()) {
            throw Refusal.conflict(
                "key-cannot-retire",
                "Key {} is {}, and has never sealed, or is off the list.",
                id,
                key.state().label());
          }
          return key.withState(State.RETIRED);
        });
  }

  /** Has a key's seals accepted through {@code lastDay}, in every time zone. */
  public SealKey extend(Caller caller, String id, LocalDate lastDay) {
    Instant until = Acceptance.endOf(lastDay, time.now(), "acceptUntil");
    return changes.apply(
        caller,
        Action.KEY_EXTENDED,
        id,
        key -> {
          key.requireListed();
          if (!profiles(key.types()).allMatch(SealProfile::mayOutliveCertificate)) {
            throw Refusal.conflict(
                "cannot-outlive-certificate",
                "These credentials may not outlive their certificate. Activate a key whose certificate lasts longer.");
          } else if (until.isBefore(key.acceptedUntil())) {
            throw Refusal.invalid(
                    "already-accepted-longer",
                    "the key's seals are already accepted until {}.",
                    key.acceptedUntil())
                .about("acceptUntil");
          }
          return key.withChain(key.chain(), until, key.qualified());
        });
  }

  /** Takes a key off the list for good. Its cards stop verifying. */
  public SealKey withdraw(Caller caller, String id) {
    return changes.apply(caller, Action.KEY_WITHDRAWN, id, key -> key.withState(State.WITHDRAWN));
  }

  /** Retires a key for good, as the authority has moved to another key store. */
  public void leaveBehind(String id) {
    changes.apply(AuditTrail.SYSTEM, Action.KEY_RETIRED, id, SealKey::leftBehind);
  }

  private Chain fitting(SealKey key, List<Bytes> certificates, CertificateChecks checks) {
    Bytes publicKey = keys.publicKey(key.keyId());
    Bytes leaf =
        certificates.stream()
            .filter(der -> X509.of(der).publicKey().equals(publicKey))
            .findFirst()
            .orElseThrow(
                () -> new MalformedException("no certificate in the file is for key " + key.id()));
    Chain chain = checks.chain(leaf, certificates);
    Authority authority = keyring.authority();
    if (!chain.hasIssuer()) {
      throw new MalformedException(
          "the certificate of the CA that signed it is missing. Give the whole chain");
    }
    checks.requireFitToSeal(chain);
    authority.requireNamedIn(chain.leaf());
    profiles(key.types()).forEach(profile -> profile.checkChain(authority, chain.der()));
    for (X509 certificate : chain.certificates()) {
      if (time.now().isAfter(certificate.notAfter())) {
        throw new MalformedException(
            "a certificate of the chain expired at " + certificate.notAfter());
      }
    }
    return chain;
  }

  private Stream<SealProfile> profiles(List<TypeId> types) {
    return types.stream().map(type -> Objects.requireNonNull(profiles.get(type), type::name));
  }
}
