package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import java.util.List;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;

/** An enrolled country, as the operator's API shows it. */
public record CountryView(String country, List<String> roles, List<Certificate> certificates) {
  /** {@code trusted} is false once it has expired, or its anchor is no longer pinned. */
  public record Certificate(
      CertificateType type, String name, String fingerprint, Instant notAfter, boolean trusted) {}

  static CountryView of(Member member, Members members) {
    return new CountryView(
        member.country(),
        member.roleTitles(),
        member.certificates().stream()
            .map(enrolled -> certificate(enrolled, members.counts(enrolled)))
            .toList());
  }

  private static Certificate certificate(Member.Enrolled enrolled, boolean trusted) {
    DccCertificate certificate = enrolled.certificate();
    return new Certificate(
        enrolled.entry().type(),
        certificate.commonName(),
        certificate.thumbprint(),
        certificate.notAfter(),
        trusted);
  }
}
