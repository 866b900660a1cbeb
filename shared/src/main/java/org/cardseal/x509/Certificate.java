package org.cardseal.x509;

import java.util.List;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.MalformedException;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.Crypto;
import org.cardseal.tlv.Tlv;

/** An X.509 certificate. Anyone can make one, so nothing in it is trusted merely by being read. */
public final class Certificate {
  private static final int VERSION = 0xa0;
  private static final int EXTENSIONS = 0xa3;

  // The places of the TBSCertificate's members, counted from the serial number (RFC 5280 4.1).
  private static final int SERIAL_NUMBER = 0;
  private static final int SIGNATURE_ALGORITHM = 1;
  private static final int VALIDITY = 3;
  private static final int PUBLIC_KEY = 5;

  private final Tlv certificate;
  private final Tlv body;
  private final PublicKeyInfo key;
  private final long notBefore;
  private final long notAfter;

  /**
   * Reads a certificate, which padding may follow.
   *
   * @throws MalformedException unless it is DER, and for an RSA or elliptic-curve key
   */
  public Certificate(Bytes der) {
    certificate = Tlv.readOne(der, "a certificate");
    body = certificate.child(0);
    notBefore = Der.epochSecond(member(VALIDITY).child(0));
    notAfter = Der.epochSecond(member(VALIDITY).child(1));
    key = PublicKeyInfo.read(member(PUBLIC_KEY).encoded());
  }

  /** Its DER, without padding. */
  public Bytes encoded() {
    return certificate.encoded();
  }

  /** The content of the DER integer. */
  public Bytes serialNumber() {
    return member(SERIAL_NUMBER).value();
  }

  public PublicKeyInfo key() {
    return key;
  }

  /** In seconds since 1970. */
  public long notBefore() {
    return notBefore;
  }

  /** In seconds since 1970. */
  public long notAfter() {
    return notAfter;
  }

  /** Whether the key with this SubjectPublicKeyInfo signed it. Names are not compared. */
  public boolean isSignedBy(Bytes issuerKey, Crypto crypto) {
    Algorithm algorithm = AlgorithmIdentifiers.read(member(SIGNATURE_ALGORITHM));
    try {
      return algorithm != null
          && PublicKeyInfo.read(issuerKey)
              .verifies(body.encoded(), algorithm, Der.bits(certificate.child(2)), crypto);
    } catch (MalformedException otherKindOfKey) {
      return false;
    }
  }

  /**
   * Whether its extensions allow its key to sign documents. Those of a CA, a web server or a mail
   * user do not, and nor does an unknown critical extension. An unknown key purpose does.
   *
   * @param excludedArcs further arcs whose key purposes do not count, as the hex of their content
   * @throws MalformedException if an extension cannot be read
   */
  public boolean maySignDocuments(List<String> excludedArcs) {
    Tlv last = body.child(body.children().size() - 1);
    boolean allowed = true;
    if (last.tag() == EXTENSIONS) {
      for (Tlv extension : last.child(0).children()) {
        allowed &= DocumentSigning.isAllowedBy(extension, excludedArcs);
      }
    }
    return allowed;
  }

  /** A version 1 certificate has no version member before its serial number. */
  private Tlv member(int place) {
    return body.child(body.child(0).tag() == VERSION ? place + 1 : place);
  }
}
