package org.cardseal.types.card;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import boofcv.abst.fiducial.QrCodeDetector;
import boofcv.alg.fiducial.qrcode.QrCode;
import boofcv.factory.fiducial.ConfigQrCode;
import boofcv.factory.fiducial.FactoryFiducial;
import boofcv.struct.image.GrayU8;
import com.fasterxml.jackson.databind.JsonNode;
import com.upokecenter.cbor.CBORObject;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.InflaterInputStream;
import javax.imageio.ImageIO;
import org.cardseal.bytes.Bytes;
import org.cardseal.client.Reply;
import org.cardseal.crypto.JvmCrypto;
import org.cardseal.documents.qr.Ink;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.platform.ports.Settings;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the API issues, read by other libraries than those that wrote it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class IssuedCardTest {
  @AutoClose private TestAuthority authority;

  @BeforeAll
  void start(@TempDir Path scratch) throws IOException {
    authority = new TestAuthority(scratch);
  }

  private JsonNode issue(String type, String serial) throws IOException {
    return authority
        .api
        .post("/v1/cards", authority.card(serial).put("type", type))
        .orThrow()
        .json();
  }

  private Reply file(JsonNode issued, String name) throws IOException {
    return authority.api.get("/v1/cards/" + issued.get("id").asText() + "/" + name).orThrow();
  }

  private static byte[] inflated(JsonNode issued) throws IOException {
    byte[] code = TestAuthority.code(issued).toArray();
    return new InflaterInputStream(new ByteArrayInputStream(code, 9, code.length)).readAllBytes();
  }

  private static Bytes rid(JsonNode issued) throws IOException {
    CBORObject spaces =
        CBORObject.DecodeFromBytes(inflated(issued)).get("issuerSigned").get("nameSpaces");
    return Bytes.of(spaces.getValues().iterator().next().get("rid").GetByteString());
  }

  @ParameterizedTest
  @CsvSource({
    "disability, ED1:MDOC:, eu.edc, exp rid sub ver givenName familyName",
    "parking, EP1:MDOC:, eu.epc, exp rid sub ver"
  })
  void bytesAreTheLawsAndThePublishedCertificateVerifiesThem(
      String type, String prefix, String docType, String fields) throws Exception {
    JsonNode issued = issue(type, "BYTES");
    assertThat(TestAuthority.code(issued).slice(0, 9)).isEqualTo(Bytes.utf8(prefix));
    CBORObject document = CBORObject.DecodeFromBytes(inflated(issued));
    assertThat(document.EncodeToBytes()).isEqualTo(inflated(issued));
    assertThat(document.get("issuerSigned").get("nameSpaces").get(docType).getKeys())
        .extracting(CBORObject::AsString)
        .containsExactly(fields.split(" ", -1));

    CBORObject auth = document.get("issuerAuth");
    document.Remove("issuerAuth");
    CBORObject header = CBORObject.DecodeFromBytes(auth.get(0).GetByteString());
    Signature check = Signature.getInstance("SHA256withECDSAinP1363Format");
    check.initVerify(
        published(Bytes.of(header.get(CBORObject.FromObject(34)).get(1).GetByteString())));
    check.update(
        CBORObject.NewArray()
            .Add("Signature1")
            .Add(auth.get(0))
            .Add(new byte[0])
            .Add(document.EncodeToBytes())
            .EncodeToBytes());
    assertThat(check.verify(auth.get(3).GetByteString())).isTrue();
  }

  private Certificate published(Bytes thumbprint) throws Exception {
    byte[] pem = authority.api.get("/trust/certificates.pem").orThrow().body().toArray();
    for (Certificate certificate :
        CertificateFactory.getInstance("X.509")
            .generateCertificates(new ByteArrayInputStream(pem))) {
      if (JvmCrypto.digest(Bytes.of(certificate.getEncoded())).equals(thumbprint)) {
        return certificate;
      }
    }
    throw new AssertionError("The card's signer is not published.");
  }

  @ParameterizedTest
  @CsvSource({"disability, 26.25, 0.25", "parking, 37, 0.35"})
  void symbolIsOneByteSegmentAtLevelMAndItsLegalSize(String type, String size, double leastModule)
      throws IOException {
    JsonNode issued = issue(type, "SYMBOL");
    byte[] code = TestAuthority.code(issued).toArray();
    byte[] png = file(issued, "qr.png").body().toArray();
    BufferedImage picture = ImageIO.read(new ByteArrayInputStream(png));
    QrCode symbol = read(picture);

    assertThat(symbol.error).isEqualTo(QrCode.ErrorLevel.M);
    assertThat(symbol.version).isBetween(10, 20);
    // The data codewords: byte mode (an ECI header would be 0111), the length, the code, the end.
    assertThat(codewords(symbol))
        .startsWith("4" + "%04x".formatted(code.length) + HexFormat.of().formatHex(code) + "0");

    double millimetres = Double.parseDouble(size);
    int modules = symbol.getNumberOfModules() + 8;
    int quiet = picture.getWidth() * 4 / modules;
    assertThat(millimetres / modules).isGreaterThanOrEqualTo(leastModule);
    assertThat(picture.getRGB(quiet - 1, quiet - 1)).isEqualTo(0xffffffff);
    assertThat(picture.getRGB(quiet, quiet)).isEqualTo(0xff004494);
    int perMetre = ByteBuffer.wrap(png).getInt(new String(png, ISO_8859_1).indexOf("pHYs") + 4);
    assertThat(1000.0 * picture.getWidth() / perMetre)
        .isBetween(millimetres - 0.01, millimetres + 0.01);
    assertThat(file(issued, "qr.svg").text())
        .contains("width=\"" + size + "mm\"", "viewBox=\"0 0 " + modules + " ");
  }

  /** BoofCV keeps each codeword with its bits reversed. */
  private static String codewords(QrCode symbol) {
    StringBuilder hex = new StringBuilder();
    for (byte codeword : symbol.corrected) {
      hex.append("%02x".formatted(Integer.reverse(codeword) >>> 24));
    }
    return hex.toString();
  }

  private static QrCode read(BufferedImage picture) {
    GrayU8 gray = new GrayU8(picture.getWidth(), picture.getHeight());
    for (int i = 0; i < gray.data.length; i++) {
      gray.data[i] = (byte) (picture.getRGB(i % gray.width, i / gray.width) >> 8);
    }
    ConfigQrCode config = new ConfigQrCode();
    config.forceEncoding = "ISO8859_1";
    QrCodeDetector<GrayU8> detector = FactoryFiducial.qrcode(config, GrayU8.class);
    detector.process(gray);
    return detector.getDetections().get(0);
  }

  @Test
  void inkWithTooLittleContrastIsRefused() {
    assertThat(Ink.ofCards(new Settings(Map.of("CARDSEAL_QR_COLOUR", "#7f7f7f"))).rgb())
        .isEqualTo(0x7f7f7f);
    assertThatThrownBy(() -> Ink.ofCards(new Settings(Map.of("CARDSEAL_QR_COLOUR", "#808080"))))
        .hasMessageContaining("4:1");
  }

  @Test
  void revocationIdentifierIsNotDerivedFromTheSerial(@TempDir Path scratch) throws IOException {
    try (TestAuthority other = new TestAuthority(scratch)) {
      JsonNode twin = other.api.post("/v1/cards", other.card("TWIN")).orThrow().json();
      assertThat(
              List.of(rid(twin), rid(issue("disability", "TWIN")), rid(issue("parking", "TWIN"))))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void revocationIdentifierIsNeverShown() throws IOException {
    JsonNode issued = issue("disability", "HIDDEN");
    Path code =
        Files.write(authority.root.resolve("card.bin"), TestAuthority.code(issued).toArray());
    String shown =
        authority.revoke("disability", "HIDDEN").text()
            + authority.api.get("/v1/cards/" + issued.get("id").asText()).text()
            + authority.command("inspect", code)
            + authority.command(
                "verify",
                "--json",
                "--trust-list",
                authority.url(),
                "--anchor",
                authority.anchorFile(),
                code);
    Bytes rid = rid(issued);
    assertThat(shown)
        .contains("Példa")
        .doesNotContainIgnoringCase(rid.hex())
        .doesNotContain(Base64.getEncoder().withoutPadding().encodeToString(rid.toArray()));
  }
}
