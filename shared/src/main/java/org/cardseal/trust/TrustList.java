package org.cardseal.trust;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.cose.Header;
import org.cardseal.cose.Sign1;
import org.cardseal.crypto.Crypto;
import org.cardseal.crypto.Sealer;

/**
 * The content of {@code /trust/list.cose}. Readers ignore keys that they do not know.
 *
 * @param sequence grows with each list, so that an older one can be refused
 * @param nextUpdate the last second at which the list is fresh
 * @param extras further signed data by name, such as the publisher's place in its batch index
 */
public record TrustList(
    long sequence,
    long issuedAt,
    long nextUpdate,
    List<Signer> signers,
    List<Scope> scopes,
    CborMap extras) {
  /** Room for some 10,000 signers. */
  public static final int MAX_BYTES = 4 << 20;

  public static final String PATH = "trust/list.cose";
  public static final String SEGMENTS_PATH = "trust/segments/";

  /**
   * The member of {@code extras} that maps names to the SHA-256 of attachments: CBOR maps too large
   * to download with every list. They are published beside the segments.
   */
  public static final String ATTACHMENTS = "attachments";

  /** Some twenty times the largest attachment that is published. */
  static final int MAX_ATTACHMENT_BYTES = 1 << 20;

  private static final long VERSION = 1;
  private static final String HANDOVERS = "handovers";
  private static final CborMap HEADER =
      CborMap.EMPTY
          .with(Header.ALG, Header.ES256)
          .with(Header.TYP, Cbor.of("application/vnd.cardseal.trust-list"));

  public TrustList {
    signers = List.copyOf(signers);
    scopes = List.copyOf(scopes);
  }

  /** Checks the signature against the pinned keys, and only then reads the content. */
  public static TrustList verify(Bytes signed, Anchors anchors, Crypto crypto)
      throws TrustException {
    try {
      if (signed.length() > MAX_BYTES) {
        throw new MalformedException("it is larger than " + MAX_BYTES + " bytes");
      }
      Sign1 message = Sign1.fromTagged(Cbor.decode(signed, Anchors.MAX_ENVELOPE_ITEMS));
      Cbor chain = message.unprotected().find(HANDOVERS);
      List<Bytes> handovers =
          chain == null ? List.of() : chain.asList(HANDOVERS, item -> item.asBytes("a handover"));
      if (!anchors.following(handovers, crypto).signed(message, HEADER, crypto)) {
        throw new TrustException(
            TrustException.Kind.BAD_SIGNATURE,
            "The trust list is refused: it is not signed by a pinned key, or was changed.",
            null);
      }
      return fromCbor(Cbor.decode(message.attachedPayload()).asMap("the trust list"));
    } catch (MalformedException e) {
      throw new TrustException(
          TrustException.Kind.MALFORMED, "The trust list is refused: " + e.rule() + ".", e);
    }
  }

  /** Signs this list, and attaches the {@link Anchors#handover}s that lead to the signing key. */
  public Bytes sign(Sealer publisher, List<Bytes> handovers) {
    CborMap content =
        CborMap.EMPTY
            .with("version", Cbor.of(VERSION))
            .with("sequence", Cbor.of(sequence))
            .with("issuedAt", Cbor.of(issuedAt))
            .with("nextUpdate", Cbor.of(nextUpdate))
            .with("signers", Cbor.array(signers, Signer::toCbor))
            .with("scopes", Cbor.array(scopes, Scope::toCbor))
            .with("extras", extras);
    return Sign1.sign(HEADER, content.encode(), publisher)
        .withUnprotected(CborMap.EMPTY.with(HANDOVERS, Cbor.array(handovers, Cbor::of)))
        .tagged()
        .encode();
  }

  /** The hash of every segment that this list names. */
  public List<Bytes> segments() {
    List<Bytes> hashes = new ArrayList<>();
    for (Scope scope : scopes) {
      hashes.addAll(scope.segments());
    }
    return hashes;
  }

  /** The hash of each attachment, by name. */
  public Map<String, Bytes> attachments() {
    Map<String, Bytes> hashes = new LinkedHashMap<>();
    if (extras.find(ATTACHMENTS) instanceof CborMap named) {
      for (Map.Entry<Cbor, Cbor> entry : named.entries().entrySet()) {
        if (entry.getKey() instanceof Cbor.Text name
            && entry.getValue() instanceof Cbor.Blob hash) {
          hashes.put(name.value(), hash.value());
        }
      }
    }
    return hashes;
  }

  /** The hash of every file under {@link #SEGMENTS_PATH} that this list needs. */
  public List<Bytes> files() {
    List<Bytes> hashes = segments();
    hashes.addAll(attachments().values());
    return hashes;
  }

  private static TrustList fromCbor(CborMap map) {
    if (map.integer("version") != VERSION) {
      throw new MalformedException("it is of a version that this verifier does not know");
    }
    return new TrustList(
        map.integer("sequence"),
        map.integer("issuedAt"),
        map.integer("nextUpdate"),
        map.list("signers", Signer::fromCbor),
        map.list("scopes", Scope::fromCbor),
        map.map("extras"));
  }
}
