package org.cardseal.authority.keys;

import java.util.List;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.crypto.Pem;
import org.cardseal.trust.Anchors;
import org.jspecify.annotations.Nullable;

/**
 * The keys that sign the trust list.
 *
 * @param keyId the one that signs now
 * @param pinned the public keys for {@code anchor.pem}, that one first
 * @param handovers from each earlier key to its successor, oldest first
 */
public record PublisherKeys(String keyId, List<Bytes> pinned, List<Bytes> handovers) {
  public static final String ANCHOR_FILE = "anchor.pem";

  public PublisherKeys {
    pinned = List.copyOf(pinned);
    handovers = List.copyOf(handovers);
  }

  public String anchorPem() {
    return Pem.write(pinned, Pem.PUBLIC_KEY);
  }

  /** The public key that signs now. */
  public Bytes current() {
    return pinned.get(0);
  }

  static String fingerprint(Bytes publicKey) {
    return JvmCrypto.digest(publicKey).hex();
  }

  /**
   * These keys after a rotation. The oldest are forgotten once verifiers would take no more.
   *
   * @param handover null if the outgoing key is lost
   */
  PublisherKeys succeededBy(String nextKeyId, Bytes publicKey, @Nullable Bytes handover) {
    return new PublisherKeys(
        nextKeyId,
        Stream.concat(Stream.of(publicKey), pinned.stream()).limit(Anchors.MAX_HANDOVERS).toList(),
        Stream.concat(handovers.stream(), Stream.ofNullable(handover))
            .skip(handovers.size() < Anchors.MAX_HANDOVERS ? 0 : 1)
            .toList());
  }
}
