package org.cardseal.types.dcc.gateway.server;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Pem;
import org.cardseal.platform.ports.Key;
import org.cardseal.platform.ports.Records;
import org.cardseal.platform.ports.Settings;
import org.cardseal.platform.ports.Time;
import org.cardseal.types.dcc.gateway.protocol.CertificateType;
import org.cardseal.types.dcc.gateway.protocol.DccCertificate;
import org.cardseal.types.dcc.gateway.protocol.Enrolment;
import org.cardseal.types.dcc.gateway.protocol.TrustItem;
import org.cardseal.types.dcc.gateway.server.GatewayError.Cause;

/**
 * The enrolled countries, read anew for each request so that a removal counts at once. A stored
 * certificate counts only while a pinned anchor's signature on it holds, so neither an admin's
 * token nor access to the table is enough to enrol one (Annex IV 3.4).
 */
public final class Members {
  static final String PARTITION = "gateway-countries";

  private static final String ANCHOR_SETTING = "GATEWAY_ANCHOR";

  private final Records records;
  private final Time time;
  private final Set<String> anchors = new HashSet<>();

  /**
   * The entries whose signatures were seen to hold. Only what an anchor signed is added, so it
   * cannot grow without bound.
   */
  private final Map<List<Bytes>, DccCertificate> verified = new ConcurrentHashMap<>();

  public Members(Records records, Time time, Settings settings) {
    this.records = records;
    this.time = time;
    for (String given : settings.text(ANCHOR_SETTING).orElse("").split(",", -1)) {
      // OpenSSL prints a fingerprint in capitals, with colons.
      String fingerprint = given.strip().replace(":", "").toLowerCase(Locale.ROOT);
      if (fingerprint.matches("[0-9a-f]{64}")) {
        anchors.add(fingerprint);
      } else if (!fingerprint.isEmpty()) {
        throw Settings.invalid(ANCHOR_SETTING, "SHA-256 fingerprints, with commas between them");
      }
    }
  }

  static Key key(String country) {
    return new Key(PARTITION, country);
  }

  List<Member> all() {
    return records.all(PARTITION, Member.class);
  }

  /** The gateway's present, by which it judges certificates and batches. */
  Instant now() {
    return time.now();
  }

  /** The country whose TLS certificate this is. */
  Member authenticate(String clientPem) {
    DccCertificate client =
        Cause.UNKNOWN_CLIENT
            .unless(
                () ->
                    Pem.read(clientPem, Pem.CERTIFICATE).stream()
                        .findFirst()
                        .map(DccCertificate::of))
            .orElseThrow(() -> Cause.NO_CLIENT_CERTIFICATE.because("connect with mutual TLS"));
    if (client.country().isEmpty()) {
      throw Cause.NO_COUNTRY.because("its subject must have one C");
    }
    return records
        .get(key(client.country()))
        .map(item -> item.as(Member.class))
        .filter(member -> holds(member, CertificateType.AUTHENTICATION, client))
        .orElseThrow(() -> Cause.UNKNOWN_CLIENT.because("it is not enrolled, or not valid now"));
  }

  /** Whether {@code member} may use this certificate now. */
  boolean holds(Member member, CertificateType type, DccCertificate certificate) {
    return certificate.isValidAt(time.now())
        && member
            .all(type)
            .filter(enrolled -> enrolled.entry().certificate().equals(certificate.der()))
            .anyMatch(this::counts);
  }

  /** Whether it belongs in the trust list. An expired one does not (Annex IV 4.2). */
  boolean counts(Member.Enrolled enrolled) {
    try {
      return !vouched(enrolled.entry()).hasExpiredAt(time.now());
    } catch (MalformedException notUnderOurAnchor) {
      return false;
    }
  }

  /**
   * The certificate that a pinned anchor signed.
   *
   * @throws MalformedException if none did
   */
  DccCertificate vouched(Enrolment.Entry entry) {
    return verified.computeIfAbsent(
        List.of(entry.certificate(), entry.signature()), key -> verify(entry));
  }

  private DccCertificate verify(Enrolment.Entry entry) {
    TrustItem.Vouched vouched = TrustItem.Vouched.verify(entry.certificate(), entry.signature());
    if (!anchors.contains(vouched.signer().thumbprint())) {
      throw new MalformedException(
          "it is signed by the anchor "
              + vouched.signer().thumbprint()
              + ", which CARDSEAL_GATEWAY_ANCHOR does not name");
    }
    return vouched.certificate();
  }
}
