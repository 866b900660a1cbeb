package org.cardseal.types.dcc.gateway.client;

import java.io.IOException;
import org.cardseal.authority.keys.KeySigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Sealer;
import org.cardseal.types.dcc.gateway.protocol.Cms;

/** A connection to a gateway that knows this back end, and whose anchor is the pinned one. */
record Session(
    GatewayClient gateway, Identity identity, Sealer uploadKey, Participants participants)
    implements AutoCloseable {
  String country() {
    return identity.upload().country();
  }

  /** Signs {@code content} with the upload key, and posts it. */
  GatewayClient.Answer upload(String path, Bytes content) throws IOException {
    return gateway.post(
        path, Cms.sign(content, identity.upload(), new KeySigner(uploadKey, Algorithm.ECDSA)));
  }

  @Override
  public void close() {
    gateway.close();
  }
}
