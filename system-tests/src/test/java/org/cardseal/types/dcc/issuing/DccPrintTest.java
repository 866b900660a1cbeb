package org.cardseal.types.dcc.issuing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.Result;
import com.google.zxing.ResultMetadataType;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import com.google.zxing.qrcode.decoder.Mode;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.Dccs;
import org.cardseal.fixture.Peer;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.issuing.printing.Printed;
import org.cardseal.scan.CodeFiles;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The QR code and the page that a holder is given. */
class DccPrintTest {
  @TempDir Path scratch;
  @AutoClose private TestAuthority authority;

  @BeforeEach
  void start() throws IOException {
    authority = new TestAuthority(scratch);
  }

  @Test
  void symbolIsAlphanumericAtLevelQAndOfTheLegalSize() throws Exception {
    JsonNode issued = issue(Dccs.vaccination(authority.clock));
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(file(issued, "qr.png").toArray()));
    int side = png.getWidth();
    RGBLuminanceSource pixels =
        new RGBLuminanceSource(side, side, png.getRGB(0, 0, side, side, null, 0, side));

    Result read =
        new QRCodeReader()
            .decode(
                new BinaryBitmap(new HybridBinarizer(pixels)),
                Map.of(DecodeHintType.PURE_BARCODE, true));

    assertThat(read.getText()).isEqualTo(Peer.text(TestAuthority.code(issued)));
    assertThat(Mode.forBits(read.getRawBytes()[0] >> 4 & 0xf)).isEqualTo(Mode.ALPHANUMERIC);
    assertThat(read.getResultMetadata())
        .containsEntry(ResultMetadataType.ERROR_CORRECTION_LEVEL, "Q");
    assertThat(DccType.symbol(TestAuthority.code(issued)).millimetres() * Math.sqrt(2))
        .isBetween(35.0, 60.0);
  }

  @Test
  void pageShowsWhatIsSealedAndScansBack() throws Exception {
    JsonNode issued = issue(Dccs.vaccination(authority.clock));
    Bytes pdf = file(issued, "card.pdf");

    assertThat(Printed.pages(pdf))
        .singleElement()
        .extracting(Printed::text)
        .asString()
        .contains(
            "Vaccination",
            "Minta-Példa",
            "MINTA<PELDA",
            "1980-02-29",
            "Comirnaty",
            issued.get("serial").asText());
    assertThat(CodeFiles.read(Files.write(scratch.resolve("a.pdf"), pdf.toArray())))
        .isEqualTo(TestAuthority.code(issued));
  }

  @Test
  void longestFieldsStillFitAndScan() throws Exception {
    ObjectNode request = Dccs.test(authority.clock);
    Random random = new Random(1);
    Supplier<String> longest =
        () -> random.ints(80, 'А', 'Я').mapToObj(Character::toString).collect(Collectors.joining());
    request
        .withObject("nam")
        .put("fn", longest.get())
        .put("gn", longest.get())
        .put("fnt", "W".repeat(80))
        .put("gnt", "M".repeat(80));
    Dccs.entry(request).put("nm", longest.get()).put("tc", longest.get()).put("is", longest.get());
    JsonNode issued = issue(request);

    Path pdf = Files.write(scratch.resolve("a.pdf"), file(issued, "card.pdf").toArray());

    assertThat(CodeFiles.read(pdf)).isEqualTo(TestAuthority.code(issued));
  }

  @Test
  void nameThatTheFontLacksIsPrintedInItsPassportForm() throws Exception {
    ObjectNode request = Dccs.recovery(authority.clock);
    request.putObject("nam").put("fn", "見本").put("fnt", "MIHON");

    assertThat(Printed.pages(file(issue(request), "card.pdf")).get(0).text())
        .contains("MIHON", "cannot be printed here");
  }

  private JsonNode issue(ObjectNode request) throws IOException {
    return authority.api.post("/v1/cards", request).orThrow().json();
  }

  private Bytes file(JsonNode issued, String name) throws IOException {
    return authority
        .api
        .get("/v1/cards/" + issued.get("id").asText() + "/" + name)
        .orThrow()
        .body();
  }
}
