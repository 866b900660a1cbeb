package org.cardseal.authority.x509;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.cardseal.platform.input.Coded;
import org.jspecify.annotations.Nullable;

/**
 * A certificate as the API shows it. {@code qualified}, {@code revocation} and {@code notes} are
 * there once it has been assessed, and the last two members if it is another authority's seal.
 */
public record CertificateView(
    String sha256,
    String subject,
    String issuer,
    Instant notBefore,
    Instant notAfter,
    @Nullable Boolean qualified,
    @Nullable Basis basis,
    @Nullable String revocation,
    @Nullable List<String> notes,
    @Nullable List<Coded> codedNotes,
    @Nullable Coded codedShortfall,
    @Nullable Instant acceptUntil,
    @Nullable List<String> types) {
  /** Only what the certificate says of itself. */
  public static CertificateView of(X509 certificate) {
    return of(certificate, null);
  }

  public static CertificateView of(Assessment found) {
    return of(found.certificate(), found);
  }

  private static CertificateView of(X509 certificate, @Nullable Assessment assessed) {
    Optional<Assessment> found = Optional.ofNullable(assessed);
    return new CertificateView(
        certificate.fingerprint(),
        certificate.holder().getSubject().toString(),
        certificate.holder().getIssuer().toString(),
        certificate.notBefore(),
        certificate.notAfter(),
        found.map(Assessment::qualified).orElse(null),
        found.map(Assessment::basis).orElse(null),
        found.map(it -> it.revocation().label()).orElse(null),
        found.map(it -> Coded.details(it.notes())).orElse(null),
        found.map(Assessment::notes).orElse(null),
        found.map(Assessment::shortfall).orElse(null),
        null,
        null);
  }

  /** This view, with the terms on which another authority's seal is accepted. */
  public CertificateView accepted(Instant until, List<String> forTypes) {
    return new CertificateView(
        sha256,
        subject,
        issuer,
        notBefore,
        notAfter,
        qualified,
        basis,
        revocation,
        notes,
        codedNotes,
        codedShortfall,
        until,
        forTypes);
  }
}
