package org.cardseal.authority.keys;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.ExtensionsGenerator;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.pkcs.PKCS10CertificationRequestBuilder;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.http.Response;
import org.cardseal.platform.http.Route;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.input.Role;
import org.cardseal.platform.ports.Backend;

/** The PKCS#10 request with which an authority asks a provider to certify a key. */
public final class CertificateRequest {
  private CertificateRequest() {}

  /** Its route. The key signs the request, so this belongs to the function that may seal. */
  public static Route route(Backend backend) {
    return Route.of(
        "GET",
        "/v1/keys/{id}/request",
        request -> {
          Bytes der = of(backend, new Keyring(backend.records()).seal(request.parameter("id")));
          String pem = Pem.write(List.of(der), "CERTIFICATE REQUEST");
          return Response.of(200, "application/x-pem-file", Bytes.utf8(pem));
        },
        Role.ADMIN);
  }

  /** The request in DER, with the authority's name and registration number (Annex III 1(d)). */
  public static Bytes of(Backend backend, SealKey key) {
    if (!key.isUnused()) {
      throw Refusal.conflict(
          "key-not-waiting",
          "Key {} is {}, and is no longer waiting for a certificate. Create a new key.",
          key.id(),
          key.state().label());
    }
    Authority authority = new Keyring(backend.records()).authority();
    try {
      ExtensionsGenerator wanted = new ExtensionsGenerator();
      wanted.addExtension(
          Extension.keyUsage,
          true,
          new KeyUsage(KeyUsage.digitalSignature | KeyUsage.nonRepudiation));
      return Bytes.of(
          new PKCS10CertificationRequestBuilder(
                  DemoChain.subject(authority, authority.name()),
                  SubjectPublicKeyInfo.getInstance(backend.keys().publicKey(key.keyId()).toArray()))
              .addAttribute(PKCSObjectIdentifiers.pkcs_9_at_extensionRequest, wanted.generate())
              .build(
                  new KeySigner(
                      backend.keys().sealer(key.keyId(), key.algorithm()), key.algorithm()))
              .getEncoded());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
