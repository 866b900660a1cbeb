package org.cardseal.types.dcc.gateway.protocol;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code /trustList}. Only {@code rawData} is signed, so believe nothing else.
 *
 * @param signature a detached CMS over {@code rawData}; both are null for a deleted DSC
 */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record TrustItem(
    String kid,
    Instant timestamp,
    String country,
    CertificateType certificateType,
    String thumbprint,
    @Nullable Bytes signature,
    @Nullable Bytes rawData) {

  /** The entry for a certificate, which has no {@code signature} once it is deleted. */
  public static TrustItem of(
      CertificateType type, DccCertificate certificate, Instant stored, @Nullable Bytes signature) {
    return new TrustItem(
        certificate.kid(),
        stored,
        certificate.country(),
        type,
        certificate.thumbprint(),
        signature,
        signature == null ? null : certificate.der());
  }

  /** A certificate, and the one whose key is proven to have signed it. */
  public record Vouched(DccCertificate certificate, DccCertificate signer) {
    /**
     * Checks a detached signature.
     *
     * @throws MalformedException if either cannot be read, or the signature does not hold
     */
    public static Vouched verify(Bytes certificate, Bytes signature) {
      Cms cms = Cms.detached(signature, certificate);
      if (cms.verifiedContent().isEmpty()) {
        throw new MalformedException("its signature does not hold");
      }
      return new Vouched(DccCertificate.of(certificate), cms.signer());
    }

    /** As {@link #verify}, for an entry as a gateway sent it. */
    public static Vouched read(JsonNode item) {
      return verify(
          Wire.fromBase64(Wire.text(item, "rawData"), "rawData"),
          Wire.fromBase64(Wire.text(item, "signature"), "signature"));
    }
  }
}
