package org.cardseal.types.dcc.gateway.client;

import java.io.IOException;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Backend;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;

/** A connection to a gateway that knows this back end, and whose anchor is the pinned one. */
record Session(
    Backend backend, GatewayClient gateway, Identity identity, Participants participants) {
  static Session open(Backend backend, ClientState.Connection connection, Identity identity)
      throws IOException {
    GatewayClient gateway =
        new GatewayClient(
            connection.url(),
            identity.tlsKey(backend),
            connection.serverCertificates().stream().map(DccCertificate::of).toList());
    Participants participants = Participants.download(gateway, connection.anchors());
    // A list without us is not one to act on: it would drop every other country too.
    if (!participants.uploaders().contains(identity.upload())) {
      throw new IOException(
          "the gateway does not list our upload certificate under the pinned anchor");
    }
    return new Session(backend, gateway, identity, participants);
  }

  String country() {
    return identity.upload().country();
  }

  /** Signs {@code content} with the upload key, and posts it. */
  GatewayClient.Answer upload(String path, Bytes content) throws IOException {
    return gateway.post(path, identity.sign(backend, content));
  }
}
