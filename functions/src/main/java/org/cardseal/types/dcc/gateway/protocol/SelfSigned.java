package org.cardseal.types.dcc.gateway.protocol;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.types.dcc.csca.Csca;

/** The certificates of Annex IV 5.4 to 5.7, each signed by its own key. */
public enum SelfSigned {
  UPLOAD("Upload", 2),
  TLS_CLIENT("TLS client", 2),
  /** The name is the one that Annex IV 5.6 gives. */
  ANCHOR("Digital Green Certificate Gateway", 10),
  /** For a gateway that is reached on this computer alone. */
  LOCAL_TLS_SERVER("localhost", 10);

  private final String role;
  private final int years;

  SelfSigned(String role, int years) {
    this.role = role;
    this.years = years;
  }

  /** Certifies {@code publicKey}, a DER SubjectPublicKeyInfo, with its own {@code privateKey}. */
  public DccCertificate certify(
      String organisation, String country, Bytes publicKey, ContentSigner privateKey, Instant now) {
    SubjectPublicKeyInfo key = SubjectPublicKeyInfo.getInstance(publicKey.toArray());
    X500Name name = Csca.name(organisation, country, role, key);
    try {
      // A day back, for computers whose clocks are slow.
      X509v3CertificateBuilder builder =
          Csca.builder(
                  name,
                  name,
                  key,
                  now.minus(Duration.ofDays(1)),
                  new Csca.Term(now, years).end(),
                  Randomness.secure())
              .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
              .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature));
      if (this == TLS_CLIENT) {
        builder.addExtension(
            Extension.extendedKeyUsage, false, new ExtendedKeyUsage(KeyPurposeId.id_kp_clientAuth));
      } else if (this == LOCAL_TLS_SERVER) {
        GeneralName[] hosts = {
          new GeneralName(GeneralName.dNSName, "localhost"),
          new GeneralName(GeneralName.iPAddress, "127.0.0.1")
        };
        builder
            .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(hosts))
            .addExtension(
                Extension.extendedKeyUsage,
                false,
                new ExtendedKeyUsage(KeyPurposeId.id_kp_serverAuth));
      }
      return DccCertificate.of(Bytes.of(builder.build(privateKey).getEncoded()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
