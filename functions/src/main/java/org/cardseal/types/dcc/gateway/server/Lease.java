package org.cardseal.types.dcc.gateway.server;

import java.time.Duration;
import java.time.Instant;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Item;
import org.cardseal.platform.ports.Key;

/**
 * Reserves a batch's object and its entries. It lasts a minute while the upload runs, and once the
 * batch is accepted, until the batch expires. However it ends (expiry, deletion, a refused or
 * crashed upload), the record's TTL has {@link BatchStore#expired} clear up.
 *
 * @param digest of the content, by which a repeated upload is known
 */
record Lease(String batchId, Bytes digest, boolean accepted) {
  static final String FAMILY = "gateway-leases";

  /** Twice as long as API Gateway lets a request run. */
  static final Duration FOR_UPLOAD = Duration.ofSeconds(60);

  private static final int SHARDS = 4;

  static Key key(String batchId) {
    return Key.sharded(FAMILY, SHARDS, batchId, batchId);
  }

  Item until(Instant end) {
    return Item.of(key(batchId), this, end);
  }
}
