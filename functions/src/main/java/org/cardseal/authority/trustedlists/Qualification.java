package org.cardseal.authority.trustedlists;

import eu.europa.esig.dss.diagnostic.CertificateWrapper;
import eu.europa.esig.dss.diagnostic.TrustServiceWrapper;
import eu.europa.esig.dss.enumerations.CertificateQualification;
import eu.europa.esig.dss.enumerations.TokenExtractionStrategy;
import eu.europa.esig.dss.simplecertificatereport.SimpleCertificateReport;
import eu.europa.esig.dss.spi.DSSUtils;
import eu.europa.esig.dss.spi.validation.CommonCertificateVerifier;
import eu.europa.esig.dss.spi.x509.CertificateSource;
import eu.europa.esig.dss.spi.x509.CommonCertificateSource;
import eu.europa.esig.dss.validation.CertificateValidator;
import eu.europa.esig.dss.validation.reports.CertificateReports;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import org.cardseal.authority.x509.Basis;
import org.cardseal.authority.x509.Chain;
import org.cardseal.authority.x509.ListVerdict;
import org.cardseal.authority.x509.X509;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/** Has DSS apply some lists to a certificate, by the rules of ETSI TS 119 615. */
final class Qualification {
  private static final String CA_FOR_QUALIFIED_CERTIFICATES = "/Svctype/CA/QC";
  private static final CertificateQualification WANTED =
      CertificateQualification.QCERT_FOR_ESEAL_QSCD;

  /** A list's names are its country's to choose, and go into records and messages. */
  private static final int MAX_NAME = 200;

  private Qualification() {}

  /**
   * Empty unless one of the lists has a service for qualified certificates that its chain leads to.
   */
  static Optional<ListVerdict> of(
      Chain chain, List<CountryList> lists, Instant listOfListsEnds, Instant at) {
    CertificateReports reports = validate(chain, lists, at);
    SimpleCertificateReport report = reports.getSimpleReport();
    CertificateWrapper leaf =
        reports.getDiagnosticData().getUsedCertificateById(report.getCertificateIds().get(0));
    List<Bytes> issuers =
        leaf.getCertificateChain().stream().map(issuer -> Bytes.of(issuer.getBinaries())).toList();
    Optional<TrustServiceWrapper> named =
        leaf.getTrustServices().stream()
            .filter(
                service ->
                    String.valueOf(service.getType()).endsWith(CA_FOR_QUALIFIED_CERTIFICATES))
            .max(
                Comparator.comparing((TrustServiceWrapper service) -> isInForce(service, at))
                    .thenComparing(Qualification::isForSeals)
                    .thenComparing(Qualification::isGranted));
    // DSS would qualify a certificate that one of a listed CA's customers has signed.
    if (named.isEmpty() || !isSound(Chain.build(chain.leaf().der(), issuers), issuers.size())) {
      return Optional.empty();
    }
    TrustServiceWrapper service = named.get();
    CountryList list =
        lists.stream()
            .filter(one -> one.territory().equals(service.getTrustedList().getCountryCode()))
            .findAny()
            .orElseThrow();
    Basis basis =
        Basis.listed(
            name(service.getServiceNames()),
            name(service.getTspNames()),
            list.territory(),
            list.sequence());
    CertificateQualification now = report.getQualificationAtValidationTime();
    CertificateQualification atIssue = report.getQualificationAtCertificateIssuance();
    Coded finding =
        !isGranted(service) && now != WANTED
            ? Coded.of("qualified-status-withdrawn", "its provider's qualified status is withdrawn")
            : now == WANTED && atIssue != WANTED ? whenIssued(words(atIssue)) : words(now);
    Coded reason = finding.saying(finding.detail() + ", by " + basis.inWords());
    return Optional.of(
        new ListVerdict(
            now == WANTED && atIssue == WANTED,
            reason.detail(),
            reason,
            basis,
            issuers,
            Collections.min(List.of(list.nextUpdate(), listOfListsEnds))));
  }

  private static CertificateReports validate(Chain chain, List<CountryList> lists, Instant at) {
    // The simple verifier has no source of issuers or of revocations, so it downloads nothing.
    CommonCertificateVerifier verifier =
        new CommonCertificateVerifier(/* simpleCreationOnly= */ true);
    lists.forEach(list -> verifier.addTrustedCertSources(list.services()));
    CertificateSource given = new CommonCertificateSource();
    chain.der().stream()
        .skip(1)
        .forEach(der -> given.addCertificate(DSSUtils.loadCertificate(der.toArray())));
    verifier.setAdjunctCertSources(given);
    CertificateValidator validator =
        CertificateValidator.fromCertificate(
            DSSUtils.loadCertificate(chain.leaf().der().toArray()));
    validator.setCertificateVerifier(verifier);
    validator.setValidationTime(Date.from(at));
    validator.setTokenExtractionStrategy(TokenExtractionStrategy.EXTRACT_CERTIFICATES_ONLY);
    return validator.validate();
  }

  private static boolean isSound(Chain path, int issuers) {
    return issuers > 0
        && path.certificates().size() == issuers + 1
        && path.certificates().stream().skip(1).limit(issuers - 1L).allMatch(X509::isCa);
  }

  private static boolean isInForce(TrustServiceWrapper service, Instant at) {
    return (service.getStartDate() == null || !service.getStartDate().toInstant().isAfter(at))
        && (service.getEndDate() == null || service.getEndDate().toInstant().isAfter(at));
  }

  private static boolean isForSeals(TrustServiceWrapper service) {
    return String.valueOf(service.getAdditionalServiceInfos()).contains("/ForeSeals");
  }

  private static boolean isGranted(TrustServiceWrapper service) {
    return String.valueOf(service.getStatus()).endsWith("/granted");
  }

  private static Coded whenIssued(Coded then) {
    return Coded.of("not-qualified-when-issued", "it was not qualified when it was issued")
        .saying("when it was issued, " + then.detail().replaceFirst(" is ", " was "));
  }

  private static Coded words(CertificateQualification found) {
    if (found == WANTED) {
      return Coded.of(
          "listed-as-qualified",
          "it is a qualified certificate for seals, whose key is in a qualified device");
    } else if (found == CertificateQualification.QCERT_FOR_ESEAL) {
      return Coded.of(
          "listed-without-device",
          "it is a qualified certificate for seals, but not for a key in a qualified device");
    }
    return found.isQc()
        ? Coded.of("listed-not-for-seals", "it is a qualified certificate, but not one for seals")
        : Coded.of("listed-as-unqualified", "it is no qualified certificate for seals");
  }

  private static String name(@Nullable List<String> names) {
    String name =
        names == null || names.isEmpty()
            ? ""
            : names.get(0).replaceAll("[\\p{C}\\s]+", " ").strip();
    return name.substring(0, Math.min(name.length(), MAX_NAME));
  }
}
