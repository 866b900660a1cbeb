package org.cardseal.dcc;

import com.upokecenter.cbor.CBORObject;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.Zlib;
import org.cardseal.crypto.Sealer;
import org.cardseal.testing.TestKey;
import org.cardseal.time.Moment;
import org.cardseal.trust.Issuer;
import org.cardseal.trust.Permissions;
import org.cardseal.trust.ScopeId;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustStore;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;

/** A certificate under construction, written with another CBOR library so that it can be odd. */
final class Specimen {
  static final long ISSUED = Instant.parse("2027-03-01T10:00:00Z").getEpochSecond();
  static final long EXPIRES = ISSUED + 100 * 86_400;
  static final String IDENTIFIER = "urn:uvci:01:HU:Specimen1";

  private static final Map<String, String> ENTRIES =
      Map.of(
          "v",
          """
          {"vp": "1119349007", "mp": "EU/0/00/0000", "ma": "ORG-0", "dn": 2, "sd": 2,
           "dt": "2027-02-20"}""",
          "t",
          """
          {"tt": "LP217198-3", "ma": "9001", "sc": "2027-03-01T09:00:00Z", "tr": "260415000"}""",
          "r",
          """
          {"fr": "2027-02-20", "df": "2027-03-03", "du": "2027-04-01"}""");

  final CBORObject header = CBORObject.NewMap();
  final CBORObject unprotected = CBORObject.NewMap();
  final CBORObject claims = CBORObject.NewMap();
  final CBORObject entry;
  final CBORObject certificate =
      CBORObject.FromJSONString(
          """
          {"ver": "1.3.0", "dob": "1980-05",
           "nam": {"fn": "Példa", "fnt": "PELDA", "gn": "Minta", "gnt": "MINTA"}}""");
  Sealer sealer;

  Specimen(String group, TestKey key) {
    sealer = key;
    header.Add(1, -7).Add(4, key.thumbprint().slice(0, 8).toArray());
    entry = entry(group);
    certificate.Add(group, CBORObject.NewArray().Add(entry));
    claims.Add(1, "HU").Add(6, ISSUED).Add(4, EXPIRES);
    claims.Add(-260, CBORObject.NewMap().Add(1, certificate));
  }

  static CBORObject entry(String group) {
    return CBORObject.FromJSONString(ENTRIES.get(group))
        .Add("tg", "840539006")
        .Add("co", "AT")
        .Add("is", "Specimen Authority")
        .Add("ci", IDENTIFIER);
  }

  /** The untagged COSE_Sign1, freshly signed. */
  CBORObject signed() {
    byte[] protectedBytes = header.size() == 0 ? new byte[0] : header.EncodeToBytes();
    byte[] payload = claims.EncodeToBytes();
    CBORObject toSign =
        CBORObject.NewArray().Add("Signature1").Add(protectedBytes).Add(new byte[0]).Add(payload);
    byte[] signature = sealer.sign(Bytes.of(toSign.EncodeToBytes())).toArray();
    return CBORObject.NewArray().Add(protectedBytes).Add(unprotected).Add(payload).Add(signature);
  }

  String text() {
    return text(signed().WithTag(18));
  }

  static String text(CBORObject message) {
    return "HC1:" + Base45.encode(Zlib.deflate(Bytes.of(message.EncodeToBytes())));
  }

  static Verdict verify(String text, TrustStore trust, long at) {
    return Verifier.create(trust).verify(Bytes.utf8(text), new Moment(at, 0));
  }

  static Signer signer(Bytes thumbprint, Bytes key, long notAfter, String... keyPurposes) {
    Issuer issuer = new Issuer("Specimen Authority", "HU", false);
    return new Signer(
        thumbprint,
        key,
        ISSUED - 10,
        notAfter,
        notAfter,
        issuer,
        new Permissions(List.of("dcc")),
        List.of(keyPurposes),
        new ScopeId("hu"));
  }
}
