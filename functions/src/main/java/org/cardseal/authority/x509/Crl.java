package org.cardseal.authority.x509;

import java.io.IOException;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Enumerated;
import org.bouncycastle.asn1.x509.CRLDistPoint;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.DistributionPoint;
import org.bouncycastle.asn1.x509.DistributionPointName;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.Extensions;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.IssuingDistributionPoint;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.CertException;
import org.bouncycastle.cert.X509CRLEntryHolder;
import org.bouncycastle.cert.X509CRLHolder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentVerifierProviderBuilder;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.input.Coded;
import org.cardseal.platform.input.UnfitException;
import org.jspecify.annotations.Nullable;

/** A complete CRL, whose signature has been checked against its issuer (RFC 5280 6.3). */
public final class Crl {
  /** Some 400,000 entries. */
  public static final int MAX_BYTES = 16 << 20;

  private final X509CRLHolder list;
  private final @Nullable IssuingDistributionPoint scope;

  private Crl(X509CRLHolder list) {
    this.list = list;
    this.scope =
        IssuingDistributionPoint.getInstance(
            Extensions.getExtensionParsedValue(
                list.getExtensions(), Extension.issuingDistributionPoint));
  }

  /**
   * Reads a CRL in DER or PEM.
   *
   * @throws MalformedException unless it is whole, and {@code issuer}'s
   */
  public static Crl verify(Bytes file, X509 issuer) {
    List<Bytes> blocks = CertificateFiles.blocks(file, List.of("X509 CRL"));
    if (blocks.size() != 1) {
      throw new UnfitException(Coded.of("not-a-crl", "the file is not one CRL in DER or PEM form"));
    }
    Crl crl;
    boolean signed;
    try {
      crl = new Crl(new X509CRLHolder(blocks.get(0).toArray()));
      signed =
          crl.list.getIssuer().equals(issuer.holder().getSubject())
              && issuer.allows(KeyUsage.cRLSign)
              && crl.list.isSignatureValid(
                  new JcaContentVerifierProviderBuilder()
                      .setProvider(X509.PROVIDER)
                      .build(issuer.jca().getPublicKey()));
    } catch (IOException | CertException | OperatorCreationException | RuntimeException e) {
      throw new MalformedException("the CRL is damaged or cut short", e);
    }
    if (!signed) {
      throw new UnfitException(
          Coded.of("crl-of-other-issuer", "the CRL is not signed by {}", issuer.name()));
    }
    crl.requireComplete();
    return crl;
  }

  /** The web addresses at which {@code certificate} says that its issuer's CRL is. */
  public static List<String> addresses(X509 certificate) {
    return onTheWeb(places(certificate));
  }

  /** Whether {@code certificate} says that its issuer's CRL is in a directory. */
  static boolean isInLdap(X509 certificate) {
    return places(certificate).stream()
        .anyMatch(
            name ->
                name.getTagNo() == GeneralName.directoryName
                    || name.getName().toString().matches("(?is)ldaps?:.*"));
  }

  static List<String> onTheWeb(List<GeneralName> places) {
    return places.stream()
        .filter(name -> name.getTagNo() == GeneralName.uniformResourceIdentifier)
        .map(name -> name.getName().toString())
        .filter(url -> url.startsWith("http://") || url.startsWith("https://"))
        .toList();
  }

  public Instant thisUpdate() {
    return list.getThisUpdate().toInstant();
  }

  public Instant nextUpdate() {
    return list.getNextUpdate().toInstant();
  }

  /** Whether it covers all of its issuer's signers, or at least those that point to {@code url}. */
  public boolean coversSigners(@Nullable String url) {
    return scope == null
        || (!scope.onlyContainsCACerts()
            && (scope.getDistributionPoint() == null
                || names(scope.getDistributionPoint()).stream()
                    .anyMatch(name -> name.getName().toString().equals(url))));
  }

  /** The serial numbers that it lists as on hold, or else those whose keys are in doubt. */
  public List<BigInteger> serialNumbers(boolean onHold) {
    return Stream.of(list.toASN1Structure().getRevokedCertificates())
        .filter(
            entry ->
                finding(entry.getExtensions())
                    == (onHold ? Revocation.SUSPENDED : Revocation.COMPROMISED))
        .map(entry -> entry.getUserCertificate().getValue())
        .toList();
  }

  /** What it says of a certificate of its issuer's. */
  public Revocation about(X509 certificate) {
    X509CRLEntryHolder entry = list.getRevokedCertificate(certificate.holder().getSerialNumber());
    if (entry == null) {
      if (!covers(certificate)) {
        throw new UnfitException(
            Coded.of("crl-of-other-certificates", "the CRL is about other certificates"));
      }
      return Revocation.GOOD;
    }
    return finding(entry.getExtensions());
  }

  private static Revocation finding(@Nullable Extensions entry) {
    return Revocation.forReason(reason(entry));
  }

  private static int reason(@Nullable Extensions entry) {
    return Extensions.getExtensionParsedValue(entry, Extension.reasonCode)
            instanceof ASN1Enumerated code
        ? code.getValue().intValue()
        : CRLReason.unspecified;
  }

  private void requireComplete() {
    Set<?> critical = list.getCriticalExtensionOIDs();
    if (list.getNextUpdate() == null) {
      throw new MalformedException("the CRL does not say when the next one is due");
    } else if (!Set.of(Extension.issuingDistributionPoint).containsAll(critical)
        || list.getExtension(Extension.deltaCRLIndicator) != null
        || (scope != null
            && (scope.isIndirectCRL()
                || scope.onlyContainsAttributeCerts()
                || scope.getOnlySomeReasons() != null))) {
      throw new UnfitException(
          Coded.of("crl-partial", "the CRL is a delta, an indirect or a partial one"));
    }
  }

  /** Whether this certificate of its issuer's would be listed here if it were revoked. */
  public boolean covers(X509 certificate) {
    if (scope == null) {
      return true;
    }
    boolean rightKind =
        !(certificate.isCa() ? scope.onlyContainsUserCerts() : scope.onlyContainsCACerts());
    return rightKind
        && (scope.getDistributionPoint() == null
            || !Collections.disjoint(names(scope.getDistributionPoint()), places(certificate)));
  }

  private static List<GeneralName> places(X509 certificate) {
    try {
      CRLDistPoint points = CRLDistPoint.fromExtensions(certificate.holder().getExtensions());
      return points == null
          ? List.of()
          : Stream.of(points.getDistributionPoints())
              .map(DistributionPoint::getDistributionPoint)
              .flatMap(point -> names(point).stream())
              .toList();
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw new MalformedException(
          "the CRL addresses of " + certificate.label() + " cannot be read", e);
    }
  }

  private static List<GeneralName> names(@Nullable DistributionPointName point) {
    return point != null && point.getName() instanceof GeneralNames names
        ? List.of(names.getNames())
        : List.of();
  }
}
