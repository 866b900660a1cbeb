package org.cardseal.types.dcc.gateway.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;

/**
 * A country's certificates under the trust anchor's signature: the file that is carried from the
 * offline machine to the gateway.
 */
public record Enrolment(int version, String country, List<Entry> certificates) {
  public static final int VERSION = 1;

  /** API Gateway follows a client's chain through four certificates at most. */
  private static final int MAX_ISSUERS = 3;

  /**
   * One certificate.
   *
   * @param signature the anchor's detached CMS over it
   * @param issuers of a TLS certificate that is not self-signed, for API Gateway's trust store
   */
  public record Entry(
      CertificateType type, Bytes certificate, Bytes signature, List<Bytes> issuers) {
    public Entry {
      issuers = List.copyOf(issuers);
    }

    /** Has {@code anchor} sign the first of {@code chain}. */
    public static Entry signed(CertificateType type, List<DccCertificate> chain, HeldKey anchor) {
      Bytes certificate = chain.get(0).der();
      List<Bytes> issuers = chain.stream().skip(1).map(DccCertificate::der).toList();
      return new Entry(type, certificate, anchor.sign(certificate).withoutContent(), issuers);
    }
  }

  public Enrolment {
    certificates = List.copyOf(certificates);
  }

  /**
   * Reads the form of one. No signature is checked.
   *
   * @throws MalformedException naming the member that is wrong
   */
  public static Enrolment read(JsonNode json) {
    if (json.path("version").asInt() != VERSION) {
      throw new MalformedException("version must be " + VERSION);
    } else if (!json.path("certificates").isArray() || json.path("certificates").isEmpty()) {
      throw new MalformedException("certificates must be a list of at least one");
    }
    return new Enrolment(
        VERSION,
        Wire.country(json),
        json.path("certificates").valueStream().map(Enrolment::entry).toList());
  }

  private static Entry entry(JsonNode json) {
    CertificateType type =
        CertificateType.named(Wire.text(json, "type"))
            .filter(named -> named != CertificateType.DSC)
            .orElseThrow(
                () -> new MalformedException("type must be AUTHENTICATION, UPLOAD or CSCA"));
    if (json.path("issuers").size() > MAX_ISSUERS) {
      throw new MalformedException("a certificate may have at most " + MAX_ISSUERS + " issuers");
    }
    return new Entry(
        type,
        Wire.fromBase64(Wire.text(json, "certificate"), "certificate"),
        Wire.fromBase64(Wire.text(json, "signature"), "signature"),
        json.path("issuers")
            .valueStream()
            .map(issuer -> Wire.fromBase64(issuer.asText(), "an issuer"))
            .toList());
  }
}
