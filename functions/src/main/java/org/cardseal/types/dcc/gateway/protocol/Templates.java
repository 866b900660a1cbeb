package org.cardseal.types.dcc.gateway.protocol;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectKeyIdentifier;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.DSAPublicKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.util.PublicKeyFactory;
import org.bouncycastle.operator.DefaultDigestAlgorithmIdentifierFinder;
import org.cardseal.bytes.MalformedException;
import org.cardseal.trust.Certificates;
import org.jspecify.annotations.Nullable;

/**
 * What Annex IV section 5 demands of each kind of certificate. What it only advises is not asked.
 */
public final class Templates {
  private static final int MIN_CURVE_BITS = 250;
  private static final int MIN_MODULUS_BITS = 3000;

  private Templates() {}

  /**
   * Checks a certificate of {@code country}.
   *
   * @throws MalformedException naming the first rule that it breaks
   */
  public static void check(
      CertificateType type, DccCertificate certificate, String country, Instant now) {
    require(certificate.country().equals(country), "its subject must have one C, " + country);
    require(!certificate.hasExpiredAt(now), "it expired at " + certificate.notAfter());
    X509CertificateHolder x509 = certificate.x509();
    for (ASN1ObjectIdentifier part : List.of(BCStyle.CN, BCStyle.O)) {
      require(
          !Certificates.attribute(x509.getSubject(), part).isBlank(),
          "its subject must have a CN and an O (Annex IV 5)");
    }
    try {
      checkKey(type, x509);
      checkUsage(type, certificate);
    } catch (IOException | IllegalArgumentException | IllegalStateException e) {
      throw new MalformedException("its key or an extension cannot be read", e);
    }
  }

  /** Checks a DSC against the CSCA that signed it (Annex IV 3.2 and 5.3). */
  public static void checkUnder(DccCertificate dsc, DccCertificate csca) {
    require(
        !dsc.notAfter().isAfter(csca.notAfter()), "it must not outlive its CSCA (Annex IV 3.2)");
    AuthorityKeyIdentifier named =
        AuthorityKeyIdentifier.fromExtensions(dsc.x509().getExtensions());
    SubjectKeyIdentifier actual = SubjectKeyIdentifier.fromExtensions(csca.x509().getExtensions());
    require(
        named != null
            && actual != null
            && Arrays.equals(named.getKeyIdentifierOctets(), actual.getKeyIdentifier()),
        "its authority key identifier must be its CSCA's (Annex IV 5.3)");
  }

  /** Whether it may sign certificates. The anchor's signature does not say what it is for. */
  public static boolean isAuthority(DccCertificate certificate) {
    try {
      Extensions extensions = certificate.x509().getExtensions();
      BasicConstraints constraints = BasicConstraints.fromExtensions(extensions);
      return constraints != null && constraints.isCA() && has(extensions, KeyUsage.keyCertSign);
    } catch (IllegalArgumentException unreadable) {
      return false;
    }
  }

  private static void checkKey(CertificateType type, X509CertificateHolder x509)
      throws IOException {
    AlgorithmIdentifier digest =
        new DefaultDigestAlgorithmIdentifierFinder().find(x509.getSignatureAlgorithm());
    require(
        digest != null && Cms.DIGESTS.contains(digest.getAlgorithm()),
        "it must be signed with SHA-256, SHA-384 or SHA-512 (Annex IV 5.1)");
    AsymmetricKeyParameter key = PublicKeyFactory.createKey(x509.getSubjectPublicKeyInfo());
    if (type == CertificateType.DSC) {
      int bits = key instanceof RSAKeyParameters rsa ? rsa.getModulus().bitLength() : 0;
      require(
          (bits >= 2048 && bits <= 3072)
              || SECObjectIdentifiers.secp256r1.equals(
                  x509.getSubjectPublicKeyInfo().getAlgorithm().getParameters()),
          "its key must be P-256, or RSA of 2,048 to 3,072 bits (Annex IV 5.1.1)");
    } else {
      require(
          isStrong(key),
          "its key must be EC of 250 bits or more, or RSA of 3,000 or more (Annex IV 5.1.2)");
    }
  }

  private static boolean isStrong(AsymmetricKeyParameter key) {
    if (key instanceof RSAKeyParameters rsa) {
      return rsa.getModulus().bitLength() >= MIN_MODULUS_BITS && rsa.getExponent().bitLength() > 16;
    } else if (key instanceof DSAPublicKeyParameters dsa) {
      return dsa.getParameters().getP().bitLength() >= MIN_MODULUS_BITS
          && dsa.getParameters().getQ().bitLength() >= MIN_CURVE_BITS;
    }
    return key instanceof ECPublicKeyParameters ec
        && ec.getParameters().getN().bitLength() >= MIN_CURVE_BITS;
  }

  private static void checkUsage(CertificateType type, DccCertificate certificate) {
    Extensions extensions = certificate.x509().getExtensions();
    if (type == CertificateType.CSCA) {
      require(
          isAuthority(certificate)
              && has(extensions, KeyUsage.cRLSign)
              && BigInteger.ZERO.equals(
                  BasicConstraints.fromExtensions(extensions).getPathLenConstraint())
              && SubjectKeyIdentifier.fromExtensions(extensions) != null,
          "it must be a CA of path length 0, with keyCertSign, cRLSign and a subject key"
              + " identifier (Annex IV 5.2)");
      return;
    }
    require(
        has(extensions, KeyUsage.digitalSignature),
        "its key usage must include digitalSignature (Annex IV 5.3 to 5.5)");
    require(
        type != CertificateType.AUTHENTICATION
            || certificate.keyPurposes().contains(KeyPurposeId.id_kp_clientAuth.getId()),
        "its extended key usage must include clientAuth (Annex IV 5.5)");
  }

  private static boolean has(@Nullable Extensions extensions, int usage) {
    KeyUsage allowed = KeyUsage.fromExtensions(extensions);
    return allowed != null && allowed.hasUsages(usage);
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new MalformedException(rule);
    }
  }
}
