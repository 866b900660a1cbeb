package org.cardseal.types.dcc.gateway.client;

import static java.nio.charset.StandardCharsets.US_ASCII;

import org.cardseal.authority.keys.Authority;
import org.cardseal.authority.keys.KeySigner;
import org.cardseal.authority.keys.Keyring;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Algorithm;
import org.cardseal.platform.ports.Backend;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.HeldKey;
import org.cardseal.types.dcc.gateway.protocol.SelfSigned;

/**
 * The two keys by which a gateway knows this back end. The upload key, which alone can change
 * anything there, stays in the key store. The TLS key has to be read, so it is a private object.
 */
record Identity(Bytes tlsCertificate, String uploadKeyId, Bytes uploadCertificate) {
  /** Certifies the upload key {@code keyId}, and makes and stores a TLS key to go with it. */
  static Identity create(Backend backend, String keyId) {
    Authority authority = new Keyring(backend.records()).authority();
    HeldKey tls =
        HeldKey.generate(
            SelfSigned.TLS_CLIENT, authority.name(), authority.country(), backend.now());
    DccCertificate upload =
        SelfSigned.UPLOAD.certify(
            authority.name(),
            authority.country(),
            backend.keys().publicKey(keyId),
            signer(backend, keyId),
            backend.now());
    Identity identity = new Identity(tls.certificate().der(), keyId, upload.der());
    backend.objects().put(identity.objectName(), Bytes.utf8(tls.toPem()));
    return identity;
  }

  DccCertificate tls() {
    return DccCertificate.of(tlsCertificate);
  }

  DccCertificate upload() {
    return DccCertificate.of(uploadCertificate);
  }

  HeldKey tlsKey(Backend backend) {
    return backend
        .objects()
        .read(objectName())
        .map(pem -> HeldKey.fromPem(new String(pem.toArray(), US_ASCII)))
        .orElseThrow(() -> new UnavailableException("reading the TLS key for the gateway", null));
  }

  Cms sign(Backend backend, Bytes content) {
    return Cms.sign(content, upload(), signer(backend, uploadKeyId));
  }

  void forgetTlsKey(Backend backend) {
    backend.objects().delete(objectName());
  }

  private static KeySigner signer(Backend backend, String keyId) {
    return new KeySigner(backend.keys().sealer(keyId, Algorithm.ECDSA), Algorithm.ECDSA);
  }

  private String objectName() {
    return "link/tls-" + tls().thumbprint() + ".pem";
  }
}
