package org.cardseal.types.dcc.gateway.server;

import java.util.Comparator;
import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.ports.Failures;
import org.cardseal.platform.ports.Time;
import org.cardseal.platform.ports.UnavailableException;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.Cms;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Templates;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;

/** The rules by which a country adds and deletes its DSCs. */
public final class SignerUploads {
  /** A certificate, its signer's, and a signature. */
  private static final int MAX_MESSAGE_BYTES = 3 * DccCertificate.MAX_BYTES;

  private final Members members;
  private final SignerStore store;
  private final Time time;

  public SignerUploads(Members members, SignerStore store, Time time) {
    this.members = members;
    this.store = store;
    this.time = time;
  }

  void upload(Member member, Cms message) {
    DccCertificate dsc = ownCertificate(member, message, Cause.SIGNER_REFUSED);
    List<DccCertificate> issuers =
        member
            .all(CertificateType.CSCA)
            .map(Member.Enrolled::certificate)
            .filter(
                csca -> dsc.isIssuedBy(csca) && members.holds(member, CertificateType.CSCA, csca))
            .toList();
    // A CSCA may have been certified again with the same key and a later end.
    DccCertificate csca =
        issuers.stream()
            .max(Comparator.comparing(DccCertificate::notAfter))
            .orElseThrow(
                () ->
                    Cause.SIGNER_REFUSED.because(
                        "no valid CSCA of " + member.country() + " signed it"));
    try {
      Templates.check(CertificateType.DSC, dsc, member.country(), time.now());
      Templates.checkUnder(dsc, csca);
      store.add(dsc, message.withoutContent());
    } catch (MalformedException e) {
      throw Cause.SIGNER_REFUSED.because(e.rule());
    } catch (UnavailableException e) {
      Failures.log("Storing a DSC", e);
      throw Cause.SIGNER_NOT_STORED.because("it is safe to send the request again");
    }
  }

  void delete(Member member, Cms message) {
    DccCertificate dsc = ownCertificate(member, message, Cause.SIGNER_NOT_YOURS);
    if (!store.delete(dsc)) {
      throw Cause.SIGNER_UNKNOWN.because("its kid is " + dsc.kid());
    }
  }

  /** The certificate in {@code message}, if both it and the upload key are the caller's. */
  private DccCertificate ownCertificate(Member member, Cms message, Cause otherwise) {
    if (message.encoded().length() > MAX_MESSAGE_BYTES) {
      throw Cause.NOT_CMS.because("it may have at most " + MAX_MESSAGE_BYTES + " bytes");
    }
    Bytes content =
        message
            .verifiedContent()
            .orElseThrow(() -> Cause.SIGNER_SIGNATURE.because("sign with SHA-256 or longer"));
    DccCertificate dsc = Cause.NOT_CMS.unless(() -> DccCertificate.of(content));
    if (!members.holds(member, CertificateType.UPLOAD, message.signer())) {
      throw otherwise.because("the signer is not an upload certificate of " + member.country());
    } else if (!dsc.country().equals(member.country())) {
      throw otherwise.because("its subject must have one C, " + member.country());
    }
    return dsc;
  }
}
