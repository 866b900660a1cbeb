package org.cardseal.page.browsers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.time.Instant;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.Zlib;
import org.cardseal.card.Card;
import org.cardseal.card.CardFormat;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.CodeSystem;
import org.cardseal.dcc.Cwt;
import org.cardseal.dcc.DccFormat;
import org.cardseal.page.StaticHost;
import org.cardseal.page.Town;
import org.cardseal.testing.TestKey;
import org.cardseal.testing.VehicleCards;
import org.cardseal.testing.VehicleKey;
import org.cardseal.time.Day;
import org.cardseal.trust.Scope;
import org.cardseal.trust.Signer;
import org.cardseal.trust.TrustException;

/**
 * A {@link Town} with a credential of each kind. It lives in the present, and not at {@link
 * Town#NOW}, because plain WebDriver cannot set a page's clock before the page's scripts run.
 */
final class Specimens implements AutoCloseable {
  private static final int PREFIX_BYTES = "ED1:MDOC:".length();
  private static final VehicleKey VEHICLE_CA = VehicleKey.ca("RSA", "Specimen Authority");

  private final Town town = new Town();
  private final TestKey healthKey = TestKey.create();
  private final long now = Instant.now().getEpochSecond();
  private final List<Signer> signers = new ArrayList<>(town.site.store().signers());

  final StaticHost host = town.host;

  /** The code of Minta Példa's card. */
  final Bytes inForce = code(town.inForce);

  final Bytes revoked = code(town.revoked);

  Specimens() throws IOException, TrustException {
    signers.add(healthKey.signer("health", "dcc"));
    signers.add(VEHICLE_CA.listed("vehicles", "vehicle-ca"));
    publish();
  }

  /** The card in force, with the name changed to Pinta after sealing. */
  Bytes tampered() {
    Bytes packed = inForce.slice(PREFIX_BYTES, inForce.length());
    byte[] content = Zlib.inflate(packed, CardFormat.MAX_INFLATED_BYTES).toArray();
    content[new String(content, ISO_8859_1).indexOf("Minta")] = 'P';
    return inForce.slice(0, PREFIX_BYTES).concat(Zlib.deflate(Bytes.of(content)));
  }

  /** The HC1 text of Minta Példa's vaccination. */
  String vaccination() {
    Cbor dose =
        texts(
                Map.of(
                    "tg", CodeSystem.COVID_19,
                    "vp", "1119349007",
                    "mp", "EU/0/00/0000",
                    "ma", "ORG-0",
                    "dt", "2021-06-01",
                    "co", "HU",
                    "is", "Specimen Authority",
                    "ci", "URN:UVCI:01:HU:SPECIMEN1"))
            .with("dn", Cbor.of(2))
            .with("sd", Cbor.of(2));
    CborMap certificate =
        texts(Map.of("ver", "1.3.0", "dob", "1980-02-29"))
            .with(
                "nam", texts(Map.of("fn", "Példa", "fnt", "PELDA", "gn", "Minta", "gnt", "MINTA")))
            .with("v", Cbor.array(List.of(dose), entry -> entry));
    Cwt token = new Cwt("HU", now - 3600, now + 86_400, certificate);
    Bytes code =
        DccFormat.HC1
            .seal(token, Algorithm.ECDSA, healthKey.thumbprint(), healthKey, new JvmCrypto())
            .code();
    return new String(code.toArray(), US_ASCII);
  }

  /** The zip of the card for plate SPEC-001. Its CA has an RSA key, and its signer a P-256 one. */
  Bytes vehicleCard() {
    VehicleKey signer = VEHICLE_CA.issue("secp256r1");
    return VehicleCards.zip(VehicleCards.issued(signer, VehicleCards.values("SPECIMEN-V1")));
  }

  /** Revokes the card that was in force. */
  void revoke() {
    town.segments.add(town.site.segment(List.of(town.inForce.rid()), List.of()));
    publish();
  }

  /** All that is published now, as one file. */
  Bytes trustFile() throws IOException, TrustException {
    return town.trustFile();
  }

  @Override
  public void close() {
    town.close();
  }

  private void publish() {
    Scope[] scopes =
        signers.stream()
            .map(signer -> new Scope(signer.scope(), now, now + 86_400, town.segments))
            .toArray(Scope[]::new);
    town.site.publish(now, signers, scopes);
  }

  private Bytes code(Card card) {
    Day expires = new Day(Year.now(ZoneOffset.UTC).getValue() + 1, 12, 31);
    return town.code(
        new Card(card.serial(), card.rid(), card.givenName(), card.familyName(), expires));
  }

  private static CborMap texts(Map<String, String> members) {
    CborMap map = CborMap.EMPTY;
    for (Map.Entry<String, String> member : members.entrySet()) {
      map = map.with(member.getKey(), Cbor.of(member.getValue()));
    }
    return map;
  }
}
