package org.cardseal.publishing.list;

import java.util.List;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Keys;
import org.cardseal.platform.ports.ObjectStore;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.TrustList;

/** The files that give other software the same signers as the trust list. */
public final class SignerFiles {
  private static final Key WRITTEN = new Key("publisher", "companions");

  private record Written(long sequence) {}

  private final Keys keyStore;
  private final ObjectStore site;
  private final Records records;
  private final List<SignerFeed> feeds;

  public SignerFiles(Keys keyStore, ObjectStore site, Records records, List<SignerFeed> feeds) {
    this.keyStore = keyStore;
    this.site = site;
    this.records = records;
    this.feeds = feeds;
  }

  /**
   * Whether they were last written for this list. A crash can come after the list and before them.
   */
  boolean areWrittenFor(TrustList list) {
    return lastSequence(records) == list.sequence();
  }

  static long lastSequence(Records records) {
    return records.get(WRITTEN).map(item -> item.as(Written.class).sequence()).orElse(0L);
  }

  void write(TrustList list, List<ListedSigner> signers) {
    List<Bytes> certificates = signers.stream().map(ListedSigner::certificate).distinct().toList();
    site.put("trust/certificates.pem", Bytes.utf8(Pem.write(certificates, Pem.CERTIFICATE)));
    feeds.forEach(feed -> feed.update(signers));
    PublisherKeys keys = new Keyring(records).publisher();
    site.put(Jwks.PATH, Jwks.sign(keyStore, keys, list, signers));
    // Recorded last: a slower publisher that overwrites the files overwrites this too, and the
    // mismatch has them written again.
    records.commit(new Write.Put(Item.of(WRITTEN, new Written(list.sequence()))));
  }
}
