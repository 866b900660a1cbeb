package org.cardseal.authority.keys;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.cardseal.authority.audit.Action;
import org.cardseal.authority.audit.AuditTrail;
import org.cardseal.authority.keys.SealKey.State;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.input.Caller;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Contention;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.NewKey;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.SealFault;
import org.cardseal.platform.ports.Time;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;

/**
 * The life of a key that seals. Each step is safe to repeat, and is refused with a {@link Refusal}.
 */
public final class SealKeys {

  /** A key. {@code created} is false if an earlier request made it. */
  public record Created(SealKey key, boolean created) {}

  private final Keyring keyring;
  private final KeyChanges changes;
  private final Keys keys;
  private final Seals seals;
  private final Records records;
  private final Time time;
  private final Randomness random;
  private final Supplier<CertificateChecks> newChecks;
  private final SealProfiles profiles;

  public SealKeys(
      Keys keys,
      Seals seals,
      Records records,
      Time time,
      Randomness random,
      AuditTrail audit,
      Supplier<CertificateChecks> newChecks,
      SealProfiles profiles) {
    this.keys = keys;
    this.seals = seals;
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
    return profiles.types();
  }

  /** Makes a key, unless one just like it is still waiting for its certificate. */
  public Created create(Caller caller, List<TypeId> types, Algorithm algorithm) {
    ScopeId scope = profiles.scope(types, algorithm);
    return Contention.settle(
        "storing a key", () -> attemptToCreate(caller, types, algorithm, scope));
  }

  private Optional<Created> attemptToCreate(
      Caller caller, List<TypeId> types, Algorithm algorithm, ScopeId scope) {
    for (SealKey key : keyring.seals()) {
      if (key.state() == State.CREATED
          && key.custody() == null
          && key.algorithm() == algorithm
          && Set.copyOf(key.types()).equals(Set.copyOf(types))) {
        return Optional.of(new Created(key, false));
      }
    }
    changes.requireRoom();
    Keys.Kind kind = algorithm == Algorithm.ECDSA ? Keys.Kind.P256 : Keys.Kind.RSA_3072;
    NewKey made = NewKey.obtain(keys, records, Keys.Purpose.SEAL, kind);
    SealKey key = SealKey.created(made.id(), algorithm, types, scope, random);
    return changes.add(caller, Action.KEY_CREATED, key, Map.of(), made.take())
        ? Optional.of(new Created(key, true))
        : Optional.empty();
  }

  /**
   * Gives a key its certificate and its issuers', in any order, and lists it for verifiers.
   *
   * @param nameConfirmed whether the admin vouches for a certificate whose name alone differs
   */
  public SealKey certify(
      Caller caller, String id, List<Bytes> certificates, boolean nameConfirmed) {
    SealKey seen = keyring.seal(id);
    Certifying.Accepted accepted =
        new Certifying(keyring, time, newChecks.get(), profiles)
            .accept(seen, seals.publicKey(seen), certificates, nameConfirmed);
    UnaryOperator<SealKey> change =
        key -> {
          if (key.listed() && key.chain().get(0).equals(accepted.chain().get(0))) {
            return key.withChain(accepted.chain(), key.acceptUntil(), accepted.qualified());
          }
          // Cards name their certificate by its hash, so they would not verify under another one.
          if (!key.isUnused()) {
            throw Refusal.conflict(
                "key-has-last-certificate",
                "Key {} is {}, and has had its last certificate. Create a new key.",
                id,
                key.state().label());
          }
          return key.certified(accepted);
        };
    return accepted.confirmations().isEmpty()
        ? changes.apply(caller, Action.KEY_CERTIFIED, id, change)
        : changes.applyAndNote(caller, Action.KEY_CERTIFIED, id, accepted.confirmations(), change);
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
          Optional<Coded> trouble =
              key.state() == State.ACTIVE
                  ? Optional.empty()
                  : seals.fault(key).map(SealFault::reason);
          if (trouble.isPresent()) {
            throw Refusal.conflict(
                "key-does-not-sign",
                "Key {} does not sign: {}. Once that is mended, adopt it again to try it.",
                id,
                trouble.get());
          } else if (seals.isMissing(key)) {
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
          if (!profiles.of(key.types()).allMatch(SealProfile::mayOutliveCertificate)) {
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
    SealKey withdrawn =
        changes.apply(caller, Action.KEY_WITHDRAWN, id, key -> key.withState(State.WITHDRAWN));
    seals.forget(withdrawn);
    return withdrawn;
  }

  /** Retires a key that the authority's move to another key store has put out of reach. */
  public void leaveBehind(SealKey key) {
    if (!seals.survivesMove(key)) {
      changes.apply(AuditTrail.SYSTEM, Action.KEY_RETIRED, key.id(), SealKey::leftBehind);
    }
  }
}
