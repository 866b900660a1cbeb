package org.cardseal.vectors;

import static org.cardseal.vectors.Vector.NOW;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.revocation.Segment;
import org.cardseal.revocation.ShortLayer;
import org.cardseal.testing.TestData;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.trust.Anchors;
import org.cardseal.trust.Part;
import org.cardseal.trust.Scope;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustIndex;
import org.cardseal.trust.TrustList;
import org.cardseal.trust.Update;

/**
 * Makes sites. A site is its files by path, in the order of their making: the parts or segments as
 * the list names them, and then the list.
 */
public record Publisher(TestKey key, List<Bytes> handovers) {
  static final long NEXT_UPDATE = NOW + 86_400;
  private static final long ISSUED = NOW - 60;

  public static Publisher create() {
    return new Publisher(TestKey.create(), List.of());
  }

  /** A publisher with a new key, to which this one hands over. */
  Publisher successor() {
    TestKey next = TestKey.create();
    List<Bytes> chain = new ArrayList<>(handovers);
    chain.add(Anchors.handover(key, next.publicKey()));
    return new Publisher(next, chain);
  }

  /** A site in one form. The first authority is the publisher's own. */
  public Map<String, Bytes> site(Form form, long sequence, Authority... authorities) {
    if (form == Form.LIST) {
      return list(sequence, List.of(authorities), CborMap.EMPTY);
    }
    List<Bytes> own = new ArrayList<>();
    List<Bytes> others = new ArrayList<>();
    for (Authority authority : authorities) {
      (own.isEmpty() ? own : others).addAll(parts(authority));
    }
    return index(sequence, own, others);
  }

  /** A site with an index of these encoded parts. */
  Map<String, Bytes> index(long sequence, List<Bytes> own, List<Bytes> others) {
    Map<String, Bytes> site = new LinkedHashMap<>();
    TrustIndex index =
        new TrustIndex(
            sequence,
            ISSUED,
            NEXT_UPDATE,
            new TrustIndex.Publisher("Specimen Authority", "HU", "SPECIMEN-0001"),
            own.stream().map(part -> add(site, part)).toList(),
            others.stream().map(part -> add(site, part)).toList(),
            CborMap.EMPTY);
    site.put(TrustIndex.PATH, index.sign(key, handovers));
    return site;
  }

  /** A part with the signers, and one for each change. */
  static List<Bytes> parts(Authority authority) {
    Bytes id = TestData.hex(authority.signers().get(0).scope().name());
    long asOf = authority.asOf();
    long until = authority.freshUntil();
    List<Bytes> parts = new ArrayList<>();
    parts.add(
        part(0, new Update(id, asOf, until, authority.signers(), null, null, null, null, null)));
    for (Authority.Change change : authority.changes()) {
      ShortLayer layer =
          TestSite.shortened(ShortLayer.LEAST_WIDTH, change.added(), change.removed());
      parts.add(
          part(parts.size(), new Update(id, asOf, until, null, null, null, layer, null, null)));
    }
    return parts;
  }

  static Bytes part(long serial, Part.Change... records) {
    return new Part(serial, List.of(records)).encode();
  }

  Map<String, Bytes> list(long sequence, List<Authority> authorities, CborMap extras) {
    Map<String, Bytes> site = new LinkedHashMap<>();
    List<Signer> signers = new ArrayList<>();
    List<Scope> scopes = new ArrayList<>();
    for (Authority authority : authorities) {
      List<Bytes> segments = new ArrayList<>();
      for (Authority.Change change : authority.changes()) {
        Segment segment = Segment.of(site.size(), run(change.added()), run(change.removed()));
        segments.add(add(site, segment.encode()));
      }
      signers.addAll(authority.signers());
      scopes.add(
          new Scope(
              authority.signers().get(0).scope(),
              authority.asOf(),
              authority.freshUntil(),
              segments));
    }
    TrustList list = new TrustList(sequence, ISSUED, NEXT_UPDATE, signers, scopes, extras);
    site.put(TrustList.PATH, list.sign(key, handovers));
    return site;
  }

  private static Bytes run(List<Bytes> entries) {
    return entries.stream().sorted().reduce(Bytes.EMPTY, Bytes::concat);
  }

  private static Bytes add(Map<String, Bytes> site, Bytes content) {
    Bytes hash = JvmCrypto.digest(content);
    site.put(TrustList.SEGMENTS_PATH + hash.hex(), content);
    return hash;
  }
}
