package org.cardseal.types.dcc.gateway.client;

import org.cardseal.bytes.Bytes;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;

/**
 * The two keys by which a gateway knows this back end. The upload key, which alone can change
 * anything there, stays in the key store. The TLS key has to be read, so it is a private object.
 */
record Identity(Bytes tlsCertificate, String uploadKeyId, Bytes uploadCertificate) {
  DccCertificate tls() {
    return DccCertificate.of(tlsCertificate);
  }

  DccCertificate upload() {
    return DccCertificate.of(uploadCertificate);
  }

  /** The private object that holds the TLS key. */
  String objectName() {
    return "link/tls-" + tls().thumbprint() + ".pem";
  }
}
