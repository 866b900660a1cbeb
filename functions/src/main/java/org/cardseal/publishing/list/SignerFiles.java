package org.cardseal.publishing.list;

import java.util.List;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.authority.keys.ListedSigner;
import org.cardseal.authority.keys.PublisherKeys;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Write;
import org.cardseal.trust.TrustList;
import org.cardseal.types.dcc.verifierapps.AppFeed;

/** The files that give other software the same signers as the trust list. */
final class SignerFiles {
  private static final Key WRITTEN = new Key("publisher", "companions");

  private record Written(long sequence) {}

  private SignerFiles() {}

  /** Whether they were last written for this list. A crash can fall between the two. */
  static boolean areWrittenFor(Backend backend, TrustList list) {
    return lastSequence(backend) == list.sequence();
  }

  static long lastSequence(Backend backend) {
    return backend.records().get(WRITTEN).map(item -> item.as(Written.class).sequence()).orElse(0L);
  }

  static void write(Backend backend, TrustList list, List<ListedSigner> signers) {
    List<Bytes> certificates = signers.stream().map(ListedSigner::certificate).distinct().toList();
    backend
        .site()
        .put("trust/certificates.pem", Bytes.utf8(Pem.write(certificates, Pem.CERTIFICATE)));
    new AppFeed(backend).update(signers);
    PublisherKeys keys = new Keyring(backend.records()).publisher();
    backend.site().put(Jwks.PATH, Jwks.sign(backend.keys(), keys, list, signers));
    // Recorded last: a slower publisher that overwrites the files overwrites this too, and the
    // mismatch has them written again.
    backend.records().commit(new Write.Put(Item.of(WRITTEN, new Written(list.sequence()))));
  }
}
