package org.cardseal.dcc;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.cose.Header;
import org.cardseal.cose.Sign1;
import org.cardseal.credential.Content;
import org.cardseal.credential.Sealed;
import org.cardseal.credential.Trace;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;

/** A COSE_Sign1 of which only the headers have been read (Annex I 7.3). */
final class SealedDcc extends Sealed {
  private static final int KEY_ID_BYTES = 8;
  private static final long CWT_TAG = 61;

  private final Sign1 seal;
  private final Algorithm algorithm;
  private final Bytes keyId;

  private SealedDcc(Sign1 seal, Algorithm algorithm, Bytes keyId) {
    this.seal = seal;
    this.algorithm = algorithm;
    this.keyId = keyId;
  }

  static CborMap header(Algorithm algorithm, Bytes thumbprint) {
    if (algorithm == Algorithm.RSA_PKCS1) {
      throw new IllegalArgumentException("Annex I 3.2.2 allows only ES256 and PS256.");
    }
    return CborMap.EMPTY
        .with(Header.ALG, algorithm == Algorithm.ECDSA ? Header.ES256 : Header.PS256)
        .with(Header.KID, Cbor.of(thumbprint.slice(0, KEY_ID_BYTES)));
  }

  static SealedDcc read(Cbor item, Trace trace) {
    Sign1 seal = Sign1.fromUntagged(without(Sign1.TAG, without(CWT_TAG, item)));
    CborMap header =
        seal.protectedBytes().length() == 0
            ? CborMap.EMPTY
            : Cbor.decodeLeniently(seal.protectedBytes()).asMap("the protected header");
    trace.stage("protected header", header);
    trace.stage("unprotected header", seal.unprotected());
    refuseUnknownCriticalLabels(header);
    Cbor alg = parameter(header, seal, Header.ALG, "alg");
    if (!alg.equals(Header.ES256) && !alg.equals(Header.PS256)) {
      throw new MalformedException("alg must be ES256 or PS256");
    }
    Bytes keyId = parameter(header, seal, Header.KID, "kid").asBytes("kid");
    Bytes payload = seal.attachedPayload();
    // Only the length is traced, because the revocation identifier is a hash of the signature.
    trace.stage("signature bytes", Cbor.of(seal.signature().length()));
    if (!trace.equals(Trace.NONE)) {
      trace.stage("payload", Cbor.decodeLeniently(payload));
    }
    return new SealedDcc(
        seal, alg.equals(Header.ES256) ? Algorithm.ECDSA : Algorithm.RSA_PSS, keyId);
  }

  @Override
  protected List<Signer> candidates(TrustStore trust, Crypto crypto) {
    return trust.find(keyId);
  }

  @Override
  protected boolean isSealedBy(Signer candidate, Crypto crypto) {
    return seal.verifies(seal.attachedPayload(), algorithm, candidate.publicKey(), crypto);
  }

  @Override
  protected Content content(TrustStore trust, Crypto crypto) {
    return new DccContent(this, Vocabulary.of(trust), crypto);
  }

  Bytes signatureHash(Crypto crypto) {
    return RevocationHashes.ofSignature(algorithm, seal.signature(), crypto);
  }

  Cwt token() {
    return Cwt.decode(seal.attachedPayload());
  }

  private static Cbor without(long tag, Cbor item) {
    return item instanceof Cbor.Tagged tagged && tagged.tag() == tag ? tagged.item() : item;
  }

  /** Either header may hold a parameter, and the protected one wins (Annex I 3.2.3). */
  private static Cbor parameter(CborMap protectedHeader, Sign1 seal, long label, String what) {
    Cbor value = protectedHeader.find(label);
    return value == null ? seal.unprotected().get(label, what) : value;
  }

  /** RFC 9052 section 3.1. */
  private static void refuseUnknownCriticalLabels(CborMap header) {
    Cbor critical = header.find(Header.CRIT);
    for (Cbor label : critical == null ? List.<Cbor>of() : critical.asList("crit")) {
      if (!label.equals(Cbor.of(Header.ALG)) && !label.equals(Cbor.of(Header.KID))) {
        throw new MalformedException("crit names a header that this verifier does not know");
      }
    }
  }
}
