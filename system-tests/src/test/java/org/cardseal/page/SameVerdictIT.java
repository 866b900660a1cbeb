package org.cardseal.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.Zlib;
import org.cardseal.card.CardFormat;
import org.cardseal.cbor.Cbor;
import org.cardseal.cbor.CborMap;
import org.cardseal.crypto.Algorithm;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.dcc.Cwt;
import org.cardseal.dcc.DccFormat;
import org.cardseal.testing.CardCase;
import org.cardseal.testing.TestData;
import org.cardseal.testing.TestKey;
import org.cardseal.trust.Certificates;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import se.digg.dgc.encoding.Base45;

/** The verifier, compiled by TeaVM and on WebCrypto, judges as it does on the JVM. */
@Tag("browser")
class SameVerdictIT {
  private static final Bytes PREFIX = Bytes.utf8("ED1:MDOC:");

  private static StaticHost host;
  private static CheckPage page;
  private static Bytes sound;

  @BeforeAll
  static void open() throws Exception {
    host = StaticHost.trusting(Certificates.trusting(CardCase.trustPem()).signers(), CardCase.AT);
    page = CheckPage.open(host.url(), CardCase.AT);
    sound = CardCase.all().get(0).code();
  }

  @AfterAll
  static void close() {
    host.close();
    page.close();
  }

  @TestFactory
  Stream<DynamicTest> picturesOfASecondImplementationsCodesGetTheirStatus() throws IOException {
    assertThat(CardCase.all()).hasSize(29);
    return CardCase.all().stream()
        .map(
            card ->
                DynamicTest.dynamicTest(
                    card.name(),
                    () -> assertThat(page.checkPictureOf(card.code())).isEqualTo(card.status())));
  }

  @Test
  void wholeVerdictsAgree() throws Exception {
    assertSameVerdicts(CardCase.all().stream().map(CardCase::code).toList());
  }

  @Test
  void brokenZlibStreamsAreRefusedAlike() throws Exception {
    List<Bytes> codes = new ArrayList<>();
    for (int length = PREFIX.length(); length < sound.length(); length++) {
      codes.add(sound.slice(0, length));
    }
    codes.add(sound.concat(TestData.hex("00")));
    codes.add(sound.concat(sound.slice(PREFIX.length(), sound.length())));
    codes.add(flipped(sound, sound.length() * 8 - 1));
    codes.add(PREFIX.concat(Zlib.deflate(Bytes.EMPTY)));
    codes.add(PREFIX.concat(TestData.hex("78bb00000001030000000001"))); // Wants a dictionary.
    for (int size : new int[] {1023, 1024, 1025, 2048, 8191, 8192, 8193, 500_000}) {
      codes.add(PREFIX.concat(Zlib.deflate(Bytes.of(new byte[size]))));
    }
    assertThat(assertSameVerdicts(codes)).containsOnly("MALFORMED");
  }

  @Test
  void flippedBitsAreJudgedAlikeAndNoChangedCardVerifies() throws Exception {
    Bytes plain =
        Zlib.inflate(sound.slice(PREFIX.length(), sound.length()), CardFormat.MAX_INFLATED_BYTES);
    List<Bytes> resealed =
        flips(plain, 1).map(changed -> PREFIX.concat(Zlib.deflate(changed))).toList();
    assertThat(assertSameVerdicts(resealed))
        .contains("UNSUPPORTED", "MALFORMED", "UNKNOWN_SIGNER", "BAD_SIGNATURE")
        .doesNotContain("VALID");
    // Deflate has spare bits, so a few of these are the same card.
    assertOnlyTheSameClaimsVerify(page, host, sound, flips(sound, 1));
  }

  @Test
  void flippedBitsAreJudgedAlikeAndNoChangedCovidCertificateVerifies() throws Exception {
    TestKey key = TestKey.create();
    long now = CardCase.AT.toEpochSecond();
    CborMap test =
        CborMap.EMPTY
            .with("tg", Cbor.of("840539006"))
            .with("ci", Cbor.of("URN:UVCI:01:HU:SPECIMEN"));
    CborMap certificate =
        CborMap.EMPTY
            .with("ver", Cbor.of("1.3.0"))
            .with("dob", Cbor.of("1980"))
            .with("nam", CborMap.EMPTY.with("fnt", Cbor.of("PELDA")))
            .with("t", Cbor.array(test));
    Bytes code =
        DccFormat.HC1
            .seal(
                new Cwt("HU", now - 9, now + 9, certificate),
                Algorithm.ECDSA,
                key.thumbprint(),
                key,
                new JvmCrypto())
            .code();
    Bytes plain =
        Zlib.inflate(
            Bytes.of(Base45.getDecoder().decode(code.slice(4, code.length()).toArray())), 8192);
    Stream<Bytes> resealed =
        flips(plain, 1)
            .map(
                changed ->
                    Bytes.utf8(
                        "HC1:"
                            + Base45.getEncoder().encodeToString(Zlib.deflate(changed).toArray())));
    try (StaticHost own = StaticHost.trusting(List.of(key.signer("dcc", "dcc")), CardCase.AT);
        CheckPage other = CheckPage.open(own.url(), CardCase.AT)) {
      assertOnlyTheSameClaimsVerify(other, own, code, Stream.concat(resealed, flips(code, 3)));
    }
  }

  private static void assertOnlyTheSameClaimsVerify(
      CheckPage page, StaticHost host, Bytes original, Stream<Bytes> mutants) throws Exception {
    List<JsonNode> verdicts =
        SameVerdicts.on(
            page,
            host,
            Stream.concat(Stream.of(original), mutants)
                .map(code -> new CheckPage.Question(code, CardCase.AT))
                .toList());
    assertThat(verdicts.get(0).get("status").asText()).isEqualTo("VALID");
    assertThat(verdicts)
        .hasSizeGreaterThan(1000)
        .filteredOn(verdict -> verdict.has("claims"))
        .containsOnly(verdicts.get(0));
  }

  private static Stream<Bytes> flips(Bytes bytes, int step) {
    return IntStream.range(0, bytes.length() * 8 / step)
        .mapToObj(turn -> flipped(bytes, turn * step));
  }

  /** Returns the statuses. */
  private static List<String> assertSameVerdicts(List<Bytes> codes) throws Exception {
    return SameVerdicts.statuses(page, host, codes, CardCase.AT);
  }

  private static Bytes flipped(Bytes bytes, int bit) {
    byte[] changed = bytes.toArray();
    changed[bit / 8] ^= (byte) (1 << (bit % 8));
    return Bytes.of(changed);
  }
}
