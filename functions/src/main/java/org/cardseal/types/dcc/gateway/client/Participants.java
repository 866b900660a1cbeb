package org.cardseal.types.dcc.gateway.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.platform.json.Json;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Templates;
import org.cardseal.types.dcc.gateway.protocol.TrustItem;

/** The countries' CSCA and upload certificates that a pinned anchor has signed. */
record Participants(List<DccCertificate> cscas, List<DccCertificate> uploaders) {
  static Participants download(GatewayClient gateway, List<Bytes> anchors) throws IOException {
    // An entry's type is not signed, so an upload certificate could be passed off as a CSCA.
    return new Participants(
        anchored(gateway, CertificateType.CSCA, anchors).filter(Templates::isAuthority).toList(),
        anchored(gateway, CertificateType.UPLOAD, anchors).toList());
  }

  /** One type's whole list. */
  static List<JsonNode> entries(GatewayClient gateway, CertificateType type) throws IOException {
    JsonNode list = Json.parse(gateway.get("/trustList/" + type).expecting(200).body());
    if (!list.isArray()) {
      throw new MalformedException("the trust list is not a JSON array");
    }
    return list.valueStream().toList();
  }

  /**
   * Checks that {@code signer} may upload for {@code country}.
   *
   * @throws MalformedException if it may not
   */
  void requireUploader(DccCertificate signer, String country) {
    if (country.isEmpty() || !signer.country().equals(country) || !uploaders.contains(signer)) {
      throw new MalformedException(
          "it is not signed by an upload certificate of its country that the anchor vouches for");
    }
  }

  /**
   * The longest-lived CSCA of a DSC's country that signed it.
   *
   * @throws MalformedException if there is none
   */
  DccCertificate issuerOf(DccCertificate dsc) {
    return cscas.stream()
        .filter(csca -> csca.country().equals(dsc.country()) && dsc.isIssuedBy(csca))
        .max(Comparator.comparing(DccCertificate::notAfter))
        .orElseThrow(
            () ->
                new MalformedException(
                    "it is not issued by a CSCA of its country that the anchor vouches for"));
  }

  private static Stream<DccCertificate> anchored(
      GatewayClient gateway, CertificateType type, List<Bytes> anchors) throws IOException {
    return entries(gateway, type).stream().flatMap(entry -> anchored(entry, anchors).stream());
  }

  private static Optional<DccCertificate> anchored(JsonNode entry, List<Bytes> anchors) {
    try {
      return Optional.of(TrustItem.Vouched.read(entry))
          .filter(vouched -> anchors.contains(vouched.signer().der()))
          .map(TrustItem.Vouched::certificate);
    } catch (MalformedException unsound) {
      // What depended on it is reported when that is refused.
      return Optional.empty();
    }
  }
}
