package org.cardseal.types.dcc.csca;

import java.io.IOException;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.RSAPublicKey;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.bouncycastle.pkcs.PKCS10CertificationRequest;
import org.bouncycastle.pkcs.PKCSException;
import org.cardseal.bytes.Bytes;
import org.cardseal.trust.Certificates;

/** Who asks for a DSC, and for which key. */
public record Applicant(String organisation, String country, SubjectPublicKeyInfo key) {
  private static final int LEAST_RSA_BITS = 2048;
  private static final int MOST_RSA_BITS = 3072;

  public Applicant {
    if (organisation.isBlank() || country.isBlank()) {
      throw new IllegalArgumentException(
          "the request's subject must have an organisation (O) and a country (C) (Annex IV 5.3)");
    }
    if (!suitsDsc(key)) {
      throw new IllegalArgumentException(
          "a DSC's key must be P-256, or RSA of 2048 to 3072 bits (Annex IV 5.1.1)");
    }
  }

  /** Reads a PKCS#10 request in DER. Only its subject and key are used, never its extensions. */
  public static Applicant of(Bytes request) {
    try {
      PKCS10CertificationRequest parsed = new PKCS10CertificationRequest(request.toArray());
      Applicant applicant =
          new Applicant(
              Certificates.attribute(parsed.getSubject(), BCStyle.O),
              Certificates.attribute(parsed.getSubject(), BCStyle.C),
              parsed.getSubjectPublicKeyInfo());
      if (!parsed.isSignatureValid(
          new JcaContentVerifierProviderBuilder()
              .setProvider(new BouncyCastleProvider())
              .build(applicant.key()))) {
        throw new IllegalArgumentException("the request is not signed by its own key");
      }
      return applicant;
    } catch (IOException | OperatorCreationException | PKCSException e) {
      throw new IllegalArgumentException("this is not a PKCS#10 certificate request", e);
    }
  }

  private static boolean suitsDsc(SubjectPublicKeyInfo key) {
    AlgorithmIdentifier type = key.getAlgorithm();
    if (type.getAlgorithm().equals(PKCSObjectIdentifiers.rsaEncryption)) {
      int bits =
          RSAPublicKey.getInstance(key.getPublicKeyData().getBytes()).getModulus().bitLength();
      return bits >= LEAST_RSA_BITS && bits <= MOST_RSA_BITS;
    }
    return type.getAlgorithm().equals(X9ObjectIdentifiers.id_ecPublicKey)
        && X9ObjectIdentifiers.prime256v1.equals(type.getParameters());
  }
}
