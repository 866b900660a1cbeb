package org.cardseal.types.dcc.csca;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.spec.ECGenParameterSpec;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Set;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.CRLNumber;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.DistributionPoint;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.cert.X509CRLHolder;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.bc.BcX509ExtensionUtils;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.cardseal.bytes.Bytes;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.Group;
import org.cardseal.platform.input.Refusal;
import org.cardseal.platform.ports.Randomness;
import org.cardseal.trust.Certificates;
import org.jspecify.annotations.Nullable;

/** A CSCA with its private key. What the Annex forbids is an {@link IllegalArgumentException}. */
public record Csca(X509CertificateHolder certificate, PrivateKey key) {
  /** Annex IV 4.2. */
  public static final int CSCA_YEARS = 4;

  /** Annex IV 4.2. */
  public static final int DSC_YEARS = 2;

  /** Validity starts this much early, for devices whose clocks are slow. */
  private static final Duration BACKDATING = Duration.ofHours(1);

  /** When a certificate is made, and for how long. */
  public record Term(Instant start, int years) {
    public Instant end() {
      return start.atOffset(ZoneOffset.UTC).plusYears(years).toInstant();
    }
  }

  /** Makes a P-256 key and its self-signed certificate (Annex IV 5.2). */
  public static Csca create(String organisation, String country, Term term, Randomness random) {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(new ECGenParameterSpec("secp256r1"));
      KeyPair pair = generator.generateKeyPair();
      SubjectPublicKeyInfo key = SubjectPublicKeyInfo.getInstance(pair.getPublic().getEncoded());
      X500Name name = name(organisation, country, "CSCA", key);
      X509v3CertificateBuilder builder =
          builder(name, name, key, term.start().minus(BACKDATING), term.end(), random)
              .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
              .addExtension(
                  Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign));
      return new Csca(builder.build(signer(pair.getPrivate())), pair.getPrivate());
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException("The JVM cannot make a P-256 certificate.", e);
    }
  }

  /**
   * Makes a DSC (Annex IV 5.3). It ends with its term, or with this CSCA if that is sooner.
   *
   * @param kinds what it may seal; with none, it may seal any
   * @param crl where this CSCA's revocation list will be published; null if it has none
   */
  public X509CertificateHolder certify(
      Applicant applicant, Set<Group> kinds, @Nullable URI crl, Term term, Randomness random) {
    requireValidAt(term.start());
    String country = Certificates.attribute(certificate.getSubject(), BCStyle.C);
    if (!applicant.country().equals(country)) {
      throw new IllegalArgumentException(
          "the request is from %s, and this CSCA signs only for %s (Annex IV 5.3)"
              .formatted(Refusal.quote(applicant.country()), country));
    }
    Instant from = Collections.max(List.of(term.start().minus(BACKDATING), notBefore()));
    Instant until = Collections.min(List.of(term.end(), notAfter()));
    X500Name subject = name(applicant.organisation(), country, "DSC", applicant.key());
    try {
      X509v3CertificateBuilder builder =
          builder(certificate.getSubject(), subject, applicant.key(), from, until, random)
              .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
              .addExtension(Extension.authorityKeyIdentifier, false, keyIdentifier());
      if (crl != null) {
        builder.addExtension(Extension.cRLDistributionPoints, false, distributionPoint(crl));
      }
      if (!kinds.isEmpty()) {
        builder.addExtension(Extension.extendedKeyUsage, false, purposes(kinds));
      }
      return builder.build(signer(key));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The next revocation list (Annex IV 4.3): all that {@code previous} names, and {@code revoked}.
   *
   * @param revoked the serial numbers of DSCs
   */
  public X509CRLHolder revocationList(
      @Nullable X509CRLHolder previous, Set<BigInteger> revoked, Instant now, Duration lifetime) {
    requireValidAt(now);
    X509v2CRLBuilder builder =
        new X509v2CRLBuilder(certificate.getSubject(), Date.from(now))
            .setNextUpdate(Date.from(now.plus(lifetime)));
    BigInteger number = BigInteger.ONE;
    if (previous != null) {
      builder.addCRL(previous);
      Extension last = previous.getExtension(Extension.cRLNumber);
      number = number.add(CRLNumber.getInstance(last.getParsedValue()).getCRLNumber());
    }
    for (BigInteger serial : revoked) {
      if (previous == null || previous.getRevokedCertificate(serial) == null) {
        builder.addCRLEntry(serial, Date.from(now), CRLReason.unspecified);
      }
    }
    try {
      return builder
          .addExtension(Extension.authorityKeyIdentifier, false, keyIdentifier())
          .addExtension(Extension.cRLNumber, false, new CRLNumber(number))
          .build(signer(key));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Instant notBefore() {
    return certificate.getNotBefore().toInstant();
  }

  public Instant notAfter() {
    return certificate.getNotAfter().toInstant();
  }

  /** Leaves out the key. */
  @Override
  public String toString() {
    return certificate.getSubject().toString();
  }

  private void requireValidAt(Instant now) {
    if (now.isBefore(notBefore()) || now.isAfter(notAfter())) {
      throw new IllegalArgumentException(
          "this CSCA is valid only from %s to %s (Annex IV 3.2). Check this computer's clock, or create a new one"
              .formatted(notBefore(), notAfter()));
    }
  }

  private AuthorityKeyIdentifier keyIdentifier() {
    return new BcX509ExtensionUtils()
        .createAuthorityKeyIdentifier(certificate.getSubjectPublicKeyInfo());
  }

  /** The start of any certificate of Annex IV: a random serial number, and a key identifier. */
  public static X509v3CertificateBuilder builder(
      X500Name issuer,
      X500Name subject,
      SubjectPublicKeyInfo key,
      Instant from,
      Instant until,
      Randomness random)
      throws IOException {
    BigInteger serial = new BigInteger(random.id(), 16);
    return new X509v3CertificateBuilder(
            issuer, serial, Date.from(from), Date.from(until), subject, key)
        .addExtension(
            Extension.subjectKeyIdentifier,
            false,
            new BcX509ExtensionUtils().createSubjectKeyIdentifier(key));
  }

  /** The common name must be unique, and so ends in a digest of the key. */
  public static X500Name name(
      String organisation, String country, String role, SubjectPublicKeyInfo key) {
    Bytes digest = JvmCrypto.digest(Bytes.of(key.getPublicKeyData().getBytes()));
    return new X500NameBuilder()
        .addRDN(BCStyle.C, country)
        .addRDN(BCStyle.O, new DERUTF8String(organisation))
        .addRDN(BCStyle.CN, role + " " + digest.slice(0, 6).hex())
        .build();
  }

  private static CRLDistPoint distributionPoint(URI crl) {
    GeneralName address =
        new GeneralName(GeneralName.uniformResourceIdentifier, crl.toASCIIString());
    DistributionPointName name = new DistributionPointName(new GeneralNames(address));
    return new CRLDistPoint(new DistributionPoint[] {new DistributionPoint(name, null, null)});
  }

  private static ExtendedKeyUsage purposes(Set<Group> kinds) {
    return new ExtendedKeyUsage(
        kinds.stream()
            .sorted()
            .map(kind -> KeyPurposeId.getInstance(new ASN1ObjectIdentifier(kind.keyPurpose())))
            .toArray(KeyPurposeId[]::new));
  }

  private static ContentSigner signer(PrivateKey key) {
    try {
      return new JcaContentSignerBuilder("SHA256withECDSA").build(key);
    } catch (OperatorCreationException e) {
      throw new IllegalArgumentException("the CSCA's key is not an EC key", e);
    }
  }
}
