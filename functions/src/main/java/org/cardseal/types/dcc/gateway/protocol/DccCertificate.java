package org.cardseal.types.dcc.gateway.protocol;

import java.io.IOException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.bouncycastle.asn1.x500.RDN;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.cert.CertException;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Signer;
import org.jspecify.annotations.Nullable;

/** An X.509 certificate that could be read. Two are equal if their bytes are. */
public final class DccCertificate {
  /** An RSA-4096 certificate with every usual extension has about 2,000. */
  public static final int MAX_BYTES = 6000;

  private final Bytes der;
  private final X509CertificateHolder x509;
  private final Signer facts;

  private DccCertificate(Bytes der, X509CertificateHolder x509) {
    this.der = der;
    this.x509 = x509;
    this.facts = Certificates.signer(der);
  }

  /**
   * Reads DER.
   *
   * @throws MalformedException if it is not one certificate
   */
  public static DccCertificate of(Bytes der) {
    if (der.length() > MAX_BYTES) {
      throw new MalformedException("a certificate may have at most " + MAX_BYTES + " bytes");
    }
    try {
      return new DccCertificate(der, new X509CertificateHolder(der.toArray()));
    } catch (IOException | RuntimeException e) {
      throw new MalformedException("a certificate is not valid X.509", e);
    }
  }

  public Bytes der() {
    return der;
  }

  /** SHA-256 of the DER, in lower-case hex. */
  public String thumbprint() {
    return facts.thumbprint().hex();
  }

  /** The key identifier of Annex I 8.1, in base64. */
  public String kid() {
    return Wire.kid(facts.thumbprint());
  }

  /** The subject's country in capitals, or an empty string unless it names exactly one. */
  public String country() {
    RDN[] named = x509.getSubject().getRDNs(BCStyle.C);
    String code = facts.issuer().country().toUpperCase(Locale.ROOT);
    return named.length == 1 && Wire.isCountry(code) ? code : "";
  }

  public String commonName() {
    return Certificates.attribute(x509.getSubject(), BCStyle.CN);
  }

  public Bytes publicKey() {
    return facts.publicKey();
  }

  public Instant notAfter() {
    return Instant.ofEpochSecond(facts.notAfter());
  }

  public boolean hasExpiredAt(Instant now) {
    return now.getEpochSecond() > facts.notAfter();
  }

  public boolean isValidAt(Instant now) {
    return now.getEpochSecond() >= facts.notBefore() && !hasExpiredAt(now);
  }

  /** Whether {@code issuer} is named in this certificate, and its key signed it. */
  public boolean isIssuedBy(DccCertificate issuer) {
    try {
      return x509.getIssuer().equals(issuer.x509.getSubject())
          && x509.isSignatureValid(
              new JcaContentVerifierProviderBuilder().setProvider(Cms.PROVIDER).build(issuer.x509));
    } catch (CertException
        | OperatorCreationException
        | CertificateException
        | RuntimeException unusable) {
      return false;
    }
  }

  /** As the JDK's TLS takes it. */
  public X509Certificate jca() throws CertificateException {
    return new JcaX509CertificateConverter().getCertificate(x509);
  }

  X509CertificateHolder x509() {
    return x509;
  }

  List<String> keyPurposes() {
    return facts.keyPurposes();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DccCertificate certificate && der.equals(certificate.der);
  }

  @Override
  public int hashCode() {
    return der.hashCode();
  }
}
