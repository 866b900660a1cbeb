package org.cardseal.authority.keys;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.SealKey.State;
import org.cardseal.authority.x509.Assessment;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.Chain;
import org.cardseal.authority.x509.Revocation;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.NewKey;
import org.cardseal.platform.ports.Write;

/**
 * The life of a key that seals. Each step is safe to repeat, and is refused with a {@link Refusal}.
 */
public final class SealKeys {
  /** A rotation a year of each family's key, for a lifetime. */
  private static final int MAX_KEYS = 200;

  /** Three times a card's life. */
  private static final int MAX_EXTENSION_YEARS = 30;

  private static final ZoneOffset WESTERNMOST = ZoneOffset.ofHours(-12);

  /** A key. {@code created} is false if an earlier request made it. */
  public record Created(SealKey key, boolean created) {}

  private final Backend backend;
  private final Keyring keyring;
  private final KeyChanges changes;
  private final Map<String, SealProfile> profiles;

  /** {@code profiles} has each type that can be issued. */
  public SealKeys(Backend backend, Map<String, SealProfile> profiles) {
    this.backend = backend;
    this.keyring = new Keyring(backend.records());
    this.changes = new KeyChanges(backend);
    this.profiles = Map.copyOf(profiles);
  }

  /** Makes a key, unless one just like it is still waiting for its certificate. */
  public Created create(Caller caller, List<String> types, Algorithm algorithm) {
    Authority authority = keyring.authority();
    List<String> scopes =
        profiles(types).map(profile -> profile.scope(authority)).distinct().toList();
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
      Caller caller, List<String> types, Algorithm algorithm, String scope) {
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
    NewKey made = backend.newKey(Keys.Purpose.SEAL, kind);
    String id = backend.random().bytes(4).hex();
    SealKey key =
        new SealKey(id, made.id(), algorithm, State.CREATED, types, scope, List.of(), null, false);
    Write create = new Write.Create(Item.of(new Key(Keyring.SEALS, id), key));
    return backend.records().commit(made.take(), create, changes.entry(caller, "key.created", key))
        ? Optional.of(new Created(key, true))
        : Optional.empty();
  }

  /** Gives a key its certificate and its issuers', in any order, and lists it for verifiers. */
  public SealKey certify(Caller caller, String id, List<Bytes> certificates) {
    CertificateChecks checks = new CertificateChecks(backend);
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
        "key.certified",
        id,
        key -> {
          if (key.listed() && key.chain().get(0).equals(chain.leaf().der())) {
            return key.withChain(chain.der(), key.acceptUntil(), found.qualified());
          }
          // Cards name their certificate by its hash, so another one would orphan them.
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
        "key.activated",
        id,
        key -> {
          key.requireListed();
          X509 certificate = key.certificate();
          if (!certificate.isValidAt(backend.now())) {
            throw Refusal.conflict(
                "certificate-not-valid-now",
                "The certificate is valid only from {} to {}.",
                certificate.notBefore(),
                certificate.notAfter());
          } else if (key.assess(new CertificateChecks(backend)).revocation().stopsSigning()) {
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
        "key.retired",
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
    Instant until = endOf(lastDay, backend.now(), "acceptUntil");
    return changes.apply(
        caller,
        "key.extended",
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
    return changes.apply(caller, "key.withdrawn", id, key -> key.withState(State.WITHDRAWN));
  }

  /**
   * Acts on what is now known of each listed key's certificate. With {@code download}, asks first.
   */
  public static void reassess(Backend backend, boolean download) {
    CertificateChecks checks = new CertificateChecks(backend);
    KeyChanges changes = new KeyChanges(backend);
    for (SealKey seen : new Keyring(backend.records()).seals()) {
      if (seen.listed()) {
        if (download) {
          checks.refresh(List.of(checks.chain(seen.chain().get(0), seen.chain())));
        }
        Revocation revocation = seen.assess(checks).revocation();
        if (revocation == Revocation.COMPROMISED) {
          changes.apply(
              AuditTrail.SYSTEM, "key.withdrawn", seen.id(), key -> key.withState(State.WITHDRAWN));
        } else if (revocation.stopsSigning()) {
          changes.apply(
              AuditTrail.SYSTEM,
              "key.retired",
              seen.id(),
              key -> key.state() == State.ACTIVE ? key.withState(State.RETIRED) : key);
        }
        changes.apply(
            AuditTrail.SYSTEM,
            "key.reassessed",
            seen.id(),
            key -> key.withChain(key.chain(), key.acceptUntil(), key.assess(checks).qualified()));
      }
    }
  }

  /** The last second at which it is still {@code day} somewhere: a card lasts by local time. */
  public static Instant endEverywhere(LocalDate day) {
    return day.plusDays(1).atStartOfDay().toInstant(WESTERNMOST).minusSeconds(1);
  }

  /** The end of a day that an operator gave in {@code field} for accepting seals. */
  public static Instant endOf(LocalDate lastDay, Instant now, String field) {
    Instant end = endEverywhere(lastDay);
    requireInReach(end, now, field);
    return end;
  }

  /** Refuses a time until which no card could need its seal accepted. */
  public static void requireInReach(Instant until, Instant now, String field) {
    if (until.isAfter(now.atOffset(ZoneOffset.UTC).plusYears(MAX_EXTENSION_YEARS).toInstant())) {
      throw Refusal.invalid(
              "too-far-ahead", "this is more than {} years ahead.", MAX_EXTENSION_YEARS)
          .about(field);
    }
  }

  private Chain fitting(SealKey key, List<Bytes> certificates, CertificateChecks checks) {
    Bytes publicKey = backend.keys().publicKey(key.keyId());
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
      if (backend.now().isAfter(certificate.notAfter())) {
        throw new MalformedException(
            "a certificate of the chain expired at " + certificate.notAfter());
      }
    }
    return chain;
  }

  private Stream<SealProfile> profiles(List<String> types) {
    return types.stream().map(type -> Objects.requireNonNull(profiles.get(type), type));
  }
}
