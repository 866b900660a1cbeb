package org.cardseal.federation.identifierlist;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.cose.Header;
import org.cardseal.cose.Sign1;
import org.cardseal.crypto.Sealer;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.UnfitException;
import org.cardseal.publishing.batch.EntrySet;
import org.cardseal.revocation.Segment;
import org.jspecify.annotations.Nullable;

/**
 * What a list says.
 *
 * @param url where it is published, so that it cannot be passed off as another
 */
public record IdentifierList(String url, Instant issuedAt, Instant expires, EntrySet identifiers) {
  /** The most that is read of another authority's list: 18 bytes each. */
  public static final int MAX_IDENTIFIERS = 1_000_000;

  public static final int MAX_BYTES = 20 << 20;

  private static final Cbor TYPE = Cbor.of("application/identifierlist+cwt");

  /**
   * A media type may go without "application/" (RFC 9596 2), and ISO's own example misspells it.
   */
  private static final Pattern TYPES = Pattern.compile("(?i)(application/)?identi?fierlist\\+cwt");

  /** RFC 8392 6 lets it stand before the tag of COSE_Sign1. */
  private static final long CWT_TAG = 61;

  private static final long SUB = 2;
  private static final long EXP = 4;
  private static final long IAT = 6;
  private static final long LIST = 65_530;
  private static final long TTL = 65_534;
  private static final String IDENTIFIERS = "identifiers";
  private static final int SECONDS_TO_CACHE = 300;
  private static final long END_OF_YEAR_9999 = 253_402_300_799L;

  /** Many times what surrounds the identifiers. */
  private static final int MAX_OTHER_ITEMS = 1000;

  /** Identifiers chosen so that their hashes collide could otherwise take hours to read. */
  private static final Duration MAX_READING_TIME = Duration.ofSeconds(30);

  /**
   * A list whose signature holds, and the certificate under which it does.
   *
   * @param skipped how many of its identifiers cannot be a card's
   */
  public record Verified(IdentifierList list, Bytes signer, int skipped) {}

  /** Signs the list, with the signer's certificate and then its issuers'. */
  public Bytes sign(Sealer sealer, List<Bytes> chain, String aggregationUrl) {
    Map<Cbor, Cbor> revoked = new LinkedHashMap<>();
    identifiers.stream().forEach(identifier -> revoked.put(Cbor.of(identifier), CborMap.EMPTY));
    CborMap claims =
        CborMap.EMPTY
            .with(SUB, Cbor.of(url))
            .with(EXP, Cbor.of(expires.getEpochSecond()))
            .with(IAT, Cbor.of(issuedAt.getEpochSecond()))
            .with(
                LIST,
                CborMap.EMPTY
                    .with(IDENTIFIERS, new CborMap(revoked))
                    .with("aggregation_uri", Cbor.of(aggregationUrl)))
            .with(TTL, Cbor.of(SECONDS_TO_CACHE));
    CborMap header =
        CborMap.EMPTY
            .with(Header.ALG, Header.ES256)
            .with(Header.TYP, TYPE)
            .with(
                Header.X5CHAIN,
                chain.size() == 1 ? Cbor.of(chain.get(0)) : Cbor.array(chain, Cbor::of));
    return Sign1.sign(header, claims.encode(), sealer).tagged().encode();
  }

  /**
   * Checks that one of an authority's {@code signers} signed a token, and only then reads it.
   *
   * @param url where it came from; null for a copy of our own list, at whichever address that was
   * @throws MalformedException saying why it is refused
   */
  public static Verified verify(Bytes token, @Nullable String url, Collection<Bytes> signers) {
    Cbor item = decode(token, MAX_OTHER_ITEMS);
    Cbor inner = item instanceof Cbor.Tagged cwt && cwt.tag() == CWT_TAG ? cwt.item() : item;
    Sign1 message =
        inner instanceof Cbor.Tagged ? Sign1.fromTagged(inner) : Sign1.fromUntagged(inner);
    CborMap header =
        decode(message.protectedBytes(), MAX_OTHER_ITEMS).asMap("the protected header");
    ListAlgorithm algorithm = ListAlgorithm.of(header.get(Header.ALG, "alg"));
    require(
        header.get(Header.TYP, "typ") instanceof Cbor.Text type
            && TYPES.matcher(type.value()).matches(),
        "this is not an identifier list");
    Cbor critical = header.find(Header.CRIT);
    require(
        critical == null
            || Set.of(Header.ALG, Header.TYP, Header.X5CHAIN)
                .containsAll(critical.asList("crit", label -> label.asLong("a critical label"))),
        "the list has a critical header that is not known");
    // The signer must be a notified one, so it does no harm if the signature leaves it out.
    Cbor chain =
        (header.find(Header.X5CHAIN) == null ? message.unprotected() : header)
            .get(Header.X5CHAIN, "x5chain");
    Bytes signer =
        (chain instanceof Cbor.Array array && !array.items().isEmpty()
                ? array.items().get(0)
                : chain)
            .asBytes("the signer's certificate");
    if (!signers.contains(signer)) {
      throw new UnfitException(
          Coded.of(
              "list-signer-unknown",
              "the list's signer is not a current seal of this authority. Ask it for a new notification"));
    } else if (!algorithm.verifies(message, X509.of(signer))) {
      throw new UnfitException(
          Coded.of("list-badly-signed", "the list's signature does not match"));
    }
    CborMap claims =
        decode(message.attachedPayload(), 2 * MAX_IDENTIFIERS + MAX_OTHER_ITEMS)
            .asMap("the claims");
    if (url != null && !claims.get(SUB, "sub").equals(Cbor.of(url))) {
      throw new UnfitException(
          Coded.of("list-of-other-address", "the list's sub is not the address that it came from"));
    }
    Set<Cbor> listed =
        claims
            .get(LIST, "the identifier list")
            .asMap("the identifier list")
            .map(IDENTIFIERS)
            .entries()
            .keySet();
    EntrySet ofCards = ofCards(listed);
    return new Verified(
        new IdentifierList(
            claims.get(SUB, "sub").asText("sub"),
            time(claims.get(IAT, "iat"), "iat"),
            time(claims.get(EXP, "exp"), "exp"),
            ofCards),
        signer,
        listed.size() - ofCards.size());
  }

  /** One of another length may be an mdoc's, and cannot be a card's (Annex I 6.2). */
  private static EntrySet ofCards(Set<Cbor> identifiers) {
    return EntrySet.of(
        identifiers.stream()
            .map(key -> key.asBytes("an identifier"))
            .filter(identifier -> identifier.length() == Segment.ENTRY_BYTES)
            .toList());
  }

  /** A NumericDate may have a fraction (RFC 8392 2). */
  private static Instant time(Cbor claim, String what) {
    long seconds = claim instanceof Cbor.Real real ? (long) real.value() : claim.asLong(what);
    require(seconds > 0 && seconds <= END_OF_YEAR_9999, what + " is not a time in seconds");
    return Instant.ofEpochSecond(seconds);
  }

  private static Cbor decode(Bytes encoded, int maxItems) {
    long deadline = System.nanoTime() + MAX_READING_TIME.toNanos();
    return Cbor.decodeLeniently(
        encoded,
        items -> {
          if (items > maxItems || System.nanoTime() - deadline > 0) {
            throw new MalformedException(
                "the list has too much in it: the limit is " + MAX_IDENTIFIERS + " identifiers");
          }
        });
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new MalformedException(otherwise);
    }
  }
}
