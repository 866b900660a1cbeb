package org.cardseal.card;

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

/** A card with its {@code issuerAuth}, in the one form that Annex I point 2 allows. */
final class SealedCard extends Sealed {
  private static final int SIGNATURE_BYTES = 64;

  private final Sign1 seal;
  private final Bytes thumbprint;
  private final Bytes body;
  private final CardContent content;

  private SealedCard(Sign1 seal, Bytes thumbprint, Bytes body, CardContent content) {
    this.seal = seal;
    this.thumbprint = thumbprint;
    this.body = body;
    this.content = content;
  }

  static CborMap header(Bytes thumbprint) {
    return CborMap.EMPTY
        .with(Header.ALG, Header.ES256)
        .with(Header.X5T, Cbor.array(Header.SHA_256, Cbor.of(thumbprint)));
  }

  static SealedCard read(Cbor issuerAuth, Bytes body, CardContent content, Trace trace) {
    Sign1 seal = Sign1.fromUntagged(issuerAuth);
    CborMap header = Cbor.decode(seal.protectedBytes()).asMap("the protected header");
    trace.stage("protected header", header);
    require(header.get(Header.ALG, "alg").equals(Header.ES256), "alg must be ES256");
    List<Cbor> x5t = header.get(Header.X5T, "x5t").asList("x5t");
    require(x5t.size() == 2 && x5t.get(0).equals(Header.SHA_256), "x5t must be a SHA-256 hash");
    Bytes thumbprint = x5t.get(1).asBytes("the x5t hash", 32);
    require(header.entries().size() == 2, "the protected header may hold only alg and x5t");
    require(seal.unprotected().entries().isEmpty(), "the unprotected header must be empty");
    require(seal.payload() == null, "the payload must be detached");
    require(seal.signature().length() == SIGNATURE_BYTES, "the signature must be 64 bytes long");
    trace.stage("signature", Cbor.of(seal.signature()));
    return new SealedCard(seal, thumbprint, body, content);
  }

  @Override
  protected List<Signer> candidates(TrustStore trust, Crypto crypto) {
    return trust.find(thumbprint);
  }

  @Override
  protected boolean isSealedBy(Signer candidate, Crypto crypto) {
    return seal.verifies(body, Algorithm.ECDSA, candidate.publicKey(), crypto);
  }

  @Override
  protected Content content(TrustStore trust, Crypto crypto) {
    return content;
  }

  Card unverifiedCard() {
    return content.card();
  }

  private static void require(boolean kept, String rule) {
    if (!kept) {
      throw new MalformedException(rule);
    }
  }
}
