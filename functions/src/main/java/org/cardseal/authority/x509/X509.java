package org.cardseal.authority.x509;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.platform.input.Refusal;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.Issuer;

/**
 * One certificate, and what it says of itself. Nothing here is believed until a chain is checked.
 */
public final class X509 {
  /** The JDK has no Brainpool curves, which European providers use. */
  static final Provider PROVIDER = new BouncyCastleProvider();

  /** The scheme and country that ETSI EN 319 412-1 5.1.4 puts before a number: "NTRHU-". */
  private static final Pattern NUMBER_PREFIX =
      Pattern.compile("^([A-Z]{3}|[A-Z]{2}:)[A-Z]{2}(\\+[A-Z0-9]{1,3})?-");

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

  /** Whether it is made out to this name, leaving aside case, spacing and normal form. */
  public boolean carriesName(String name) {
    return folded(owner().name()).equals(folded(name));
  }

  /** Its {@code organizationIdentifier}, or an empty string. */
  public String registrationNumber() {
    return Certificates.attribute(holder.getSubject(), BCStyle.ORGANIZATION_IDENTIFIER);
  }

  /** Whether it carries this registration number, with or without ETSI's prefix. */
  public boolean carriesNumber(String number) {
    return Stream.of(registrationNumber(), bareNumber(registrationNumber()))
        .anyMatch(carried -> folded(carried).equals(folded(number)));
  }

  /** A registration number without ETSI's prefix. */
  public static String bareNumber(String number) {
    return NUMBER_PREFIX.matcher(number).replaceFirst("");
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
    String common = Certificates.attribute(holder.getSubject(), BCStyle.CN);
    return Refusal.quote(common.isEmpty() ? owner().name() : common);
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

  private static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .strip()
        .replaceAll("\\s+", " ")
        .toUpperCase(Locale.ROOT);
  }
}
