package org.cardseal.page;

import java.io.IOException;
import java.security.SecureRandom;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.credential.Status;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.TestSite;
import org.cardseal.time.Day;
import org.cardseal.trust.Scope;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.TrustException;
import org.cardseal.trust.TrustFile;
import org.cardseal.trust.TrustList;

/** A specimen authority with a host of its own, a card in force and a revoked one. */
public final class Town implements AutoCloseable {
  public static final OffsetDateTime NOW = OffsetDateTime.parse("2027-06-15T12:00:00Z");

  private static final String SCOPE = "specimen";

  private final SecureRandom random = new SecureRandom();
  private final TestKey key = TestKey.create();

  public final TestSite site = new TestSite();
  public final StaticHost host;

  /** The hashes of the segments that the next list will name. */
  public final List<Bytes> segments = new ArrayList<>();

  public final Card inForce = card("Minta", "Példa");
  public final Card revoked = card("Second", "Specimen");

  public Town() throws IOException {
    host = new StaticHost(site);
    publish(List.of(revoked.rid()), List.of());
  }

  public Card card(String givenName, String familyName) {
    return new Card("SPECIMEN-0001", rid(), givenName, familyName, new Day(2030, 12, 31));
  }

  public Bytes rid() {
    byte[] rid = new byte[Card.RID_BYTES];
    random.nextBytes(rid);
    return Bytes.of(rid);
  }

  public Bytes code(Card card) {
    return CardFormat.DISABILITY.seal(card, key.thumbprint(), key);
  }

  /** Publishes a list with one more segment, and returns that segment's path. */
  public String publish(List<Bytes> added, List<Bytes> removed) {
    Bytes hash = site.segment(added, removed);
    segments.add(hash);
    long issued = NOW.minusMinutes(5).toEpochSecond();
    site.publish(
        issued,
        List.of(key.signer(SCOPE, "disability", "parking")),
        new Scope(new ScopeId(SCOPE), issued, issued + 86_400, segments));
    return TrustList.SEGMENTS_PATH + hash.hex();
  }

  /** All that is published now, as one file. */
  public Bytes trustFile() throws IOException, TrustException {
    return TrustFile.pack(site, site.anchors(), new JvmCrypto());
  }

  /** The page, on a new device at {@link #NOW}. */
  public CheckPage open() {
    return CheckPage.open(host.url(), NOW);
  }

  /** Chooses the file of {@code card}'s code on {@code page}. */
  public Status check(CheckPage page, Card card) {
    return page.check("card.bin", code(card));
  }

  @Override
  public void close() {
    host.close();
  }
}
