package org.cardseal.authority.keys;

import java.util.List;

/** The keys that sign the trust list, by their fingerprints, as the API shows them. */
public record PublisherView(String current, List<String> pinned, String anchor) {
  static PublisherView of(PublisherKeys keys) {
    return new PublisherView(
        PublisherKeys.fingerprint(keys.current()),
        keys.pinned().stream().map(PublisherKeys::fingerprint).toList(),
        keys.anchorPem());
  }
}
