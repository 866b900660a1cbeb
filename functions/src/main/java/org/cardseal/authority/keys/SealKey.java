package org.cardseal.authority.keys;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cardseal.authority.csc.CscService;
import org.cardseal.authority.x509.Assessment;
import org.cardseal.authority.x509.CertificateChecks;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TypeId;
import org.jspecify.annotations.Nullable;

/**
 * A key that seals credentials.
 *
 * @param id its name in the API
 * @param keyId its name in {@link Keys}, which may lack it after a restore
 * @param scope whose revocations count against its seals
 * @param chain its certificate and then the issuers', as DER; empty until one is imported
 * @param acceptUntil null for its certificate's end
 * @param custody null unless it is adopted, and so is not in {@link Keys}
 */
public record SealKey(
    String id,
    String keyId,
    Algorithm algorithm,
    State state,
    List<TypeId> types,
    ScopeId scope,
    List<Bytes> chain,
    @Nullable Instant acceptUntil,
    boolean qualified,
    @Nullable Custody custody) {

  /** Where a key is in its life. */
  public enum State {
    /** It has no certificate yet. */
    CREATED,
    /** It has a certificate and is listed, so that devices know it before its first card. */
    CERTIFIED,
    /** It seals. */
    ACTIVE,
    /** It seals no more, and its cards stay valid. */
    RETIRED,
    /** It is off the list, and its cards no longer verify. */
    WITHDRAWN;

    /** Its name in the API. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public SealKey {
    types = List.copyOf(types);
    chain = List.copyOf(chain);
  }

  /** An active P-256 key that comes with its certificate, as a new authority's first ones do. */
  public static SealKey first(
      String keyId, List<TypeId> types, ScopeId scope, List<Bytes> chain, Randomness random) {
    return new SealKey(
        newId(random),
        keyId,
        Algorithm.ECDSA,
        State.ACTIVE,
        types,
        scope,
        chain,
        null,
        false,
        null);
  }

  /** A key that has no certificate yet. */
  static SealKey created(
      String keyId, Algorithm algorithm, List<TypeId> types, ScopeId scope, Randomness random) {
    return new SealKey(
        newId(random), keyId, algorithm, State.CREATED, types, scope, List.of(), null, false, null);
  }

  /** Short enough to type. A clash fails the transaction that stores the key. */
  private static String newId(Randomness random) {
    return random.bytes(4).hex();
  }

  /** Whether verifiers are told of it. */
  public boolean listed() {
    return state != State.CREATED && state != State.WITHDRAWN;
  }

  /** This key, once its private key is in no store that may be used. Its cards stay valid. */
  SealKey leftBehind() {
    State next =
        state == State.CREATED ? State.WITHDRAWN : state == State.ACTIVE ? State.RETIRED : state;
    return new SealKey(
        id, "left-behind", algorithm, next, types, scope, chain, acceptUntil, qualified, custody);
  }

  /** Its entry in the directory of signers. It must have a certificate. */
  public ListedSigner listing() {
    // Release 0.1.0 may have stored a key of its own as qualified.
    return new ListedSigner(chain.get(0), types, scope, acceptUntil, qualified && custody != null);
  }

  SealKey withState(State next) {
    return new SealKey(
        id, keyId, algorithm, next, types, scope, chain, acceptUntil, qualified, custody);
  }

  /** Its certificate, which it must have. */
  public X509 certificate() {
    return X509.of(chain.get(0));
  }

  /** The last second at which its seals are accepted. It must have a certificate. */
  public Instant acceptedUntil() {
    return acceptUntil == null ? certificate().notAfter() : acceptUntil;
  }

  /** What is now known of its certificate, which it must have. */
  public Assessment assess(CertificateChecks checks) {
    Assessment found = checks.assess(checks.chain(chain.get(0), chain));
    return custody == null
        ? found.disqualified(
            Coded.of(
                "key-not-in-device",
                "the key is in KMS or in a file, and neither is a qualified device"))
        : found;
  }

  SealKey withChain(List<Bytes> certificates, @Nullable Instant until, boolean isQualified) {
    return new SealKey(
        id, keyId, algorithm, state, types, scope, certificates, until, isQualified, custody);
  }

  SealKey certified(Certifying.Accepted accepted) {
    return withChain(accepted.chain(), null, accepted.qualified()).withState(State.CERTIFIED);
  }

  SealKey heldIn(Custody other) {
    return new SealKey(
        id, keyId, algorithm, state, types, scope, chain, acceptUntil, qualified, other);
  }

  /** The provider that holds it, if one does. */
  public Optional<CscService> provider() {
    return Optional.ofNullable(custody).map(Custody::provider);
  }

  /** Its public key, if that is known without asking a store. */
  Optional<Bytes> knownPublicKey() {
    return Optional.ofNullable(custody)
        .map(Custody::publicKey)
        .or(() -> chain.stream().findFirst().map(der -> X509.of(der).publicKey()));
  }

  void requireListed() {
    if (state == State.CREATED) {
      throw Refusal.conflict(
          "key-not-certified", "Key {} is {}, and has no certificate yet.", id, state.label());
    } else if (state == State.WITHDRAWN) {
      throw Refusal.conflict(
          "key-withdrawn", "Key {} is {}, and cannot be used again.", id, state.label());
    }
  }

  /** Whether it has never been activated, and so may still be given a certificate. */
  boolean isUnused() {
    return state == State.CREATED || state == State.CERTIFIED;
  }
}
