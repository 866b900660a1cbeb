package org.cardseal.authority.x509;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1String;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Reasons;
import org.cardseal.platform.input.Refusal;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Issuer;

/**
 * One certificate, and what it says of itself. Nothing here is believed until a chain is checked.
 */
public final class X509 {
  /** The JDK has no Brainpool curves, which European providers use. */
  public static final Provider PROVIDER = new BouncyCastleProvider();

  private final Bytes der;
  private final X509CertificateHolder holder;

  private X509(Bytes der, X509CertificateHolder holder) {
    this.der = der;
    this.holder = holder;
  }

  /** Reads a certificate, or throws {@link MalformedException}. */
  public static X509 of(Bytes der) {
    try {
      return new X509(der, new X509CertificateHolder(der.toArray()));
    } catch (IOException e) {
      throw new MalformedException("a certificate is not valid X.509", e);
    }
  }

  public Bytes der() {
    return der;
  }

  /** The SHA-256 of its DER, in hex. */
  public String fingerprint() {
    return JvmCrypto.digest(der).hex();
  }

  public Bytes publicKey() {
    return Certificates.signer(der).publicKey();
  }

  public Instant notBefore() {
    return holder.getNotBefore().toInstant();
  }

  public Instant notAfter() {
    return holder.getNotAfter().toInstant();
  }

  public boolean isValidAt(Instant time) {
    return !time.isBefore(notBefore()) && !time.isAfter(notAfter());
  }

  /** Its owner, as verifiers will show it. */
  public Issuer owner() {
    return Certificates.signer(der).issuer();
  }

  /** Its {@code organizationIdentifier}, or an empty string. */
  public String registrationNumber() {
    return Certificates.attribute(holder.getSubject(), BCStyle.ORGANIZATION_IDENTIFIER);
  }

  /** Whatever its subject gives as {@code organizationIdentifier} or {@code serialNumber}. */
  public List<String> numbers() {
    return Stream.of(holder.getSubject().getRDNs())
        .flatMap(rdn -> Stream.of(rdn.getTypesAndValues()))
        .filter(
            pair ->
                List.of(BCStyle.ORGANIZATION_IDENTIFIER, BCStyle.SERIALNUMBER)
                    .contains(pair.getType()))
        .flatMap(
            pair ->
                pair.getValue() instanceof ASN1String text
                    ? Stream.of(text.getString())
                    : Stream.empty())
        .toList();
  }

  /** Its common name, or an empty string. */
  public String commonName() {
    return Certificates.attribute(holder.getSubject(), BCStyle.CN);
  }

  /** The country in its issuer's name, or an empty string. */
  public String issuersCountry() {
    return Certificates.attribute(holder.getIssuer(), BCStyle.C);
  }

  /** Whether its key can seal cards. */
  public boolean isOnP256() {
    return SECObjectIdentifiers.secp256r1.equals(
        holder.getSubjectPublicKeyInfo().getAlgorithm().getParameters());
  }

  /** Whether it says of itself that it is a qualified certificate. */
  public boolean claimsToBeQualified() {
    return QcClaims.of(this).qualified();
  }

  public boolean isCa() {
    return jca().getBasicConstraints() >= 0 && allows(KeyUsage.keyCertSign);
  }

  /**
   * Whether its key usage, if it states one, covers signing documents (ETSI EN 319 412-2 4.3.2).
   */
  public boolean maySign() {
    return allows(KeyUsage.digitalSignature) || allows(KeyUsage.nonRepudiation);
  }

  boolean allows(int usage) {
    KeyUsage stated = KeyUsage.fromExtensions(holder.getExtensions());
    return stated == null || stated.hasUsages(usage);
  }

  boolean isIssuedBy(X509 issuer) {
    try {
      if (!holder.getIssuer().equals(issuer.holder.getSubject())) {
        return false;
      }
      jca().verify(issuer.jca().getPublicKey(), PROVIDER);
      return true;
    } catch (GeneralSecurityException | IllegalArgumentException | IllegalStateException another) {
      return false;
    }
  }

  /** Its common name or else its owner's, in quotes, for a message. */
  String label() {
    return name().words();
  }

  /** The same as an argument. */
  Refusal.Worded name() {
    return Reasons.name(commonName().isEmpty() ? owner().name() : commonName());
  }

  X509CertificateHolder holder() {
    return holder;
  }

  X509Certificate jca() {
    try {
      return (X509Certificate)
          CertificateFactory.getInstance("X.509", PROVIDER)
              .generateCertificate(new ByteArrayInputStream(der.toArray()));
    } catch (GeneralSecurityException e) {
      throw new MalformedException("a certificate is not valid X.509", e);
    }
  }
}
