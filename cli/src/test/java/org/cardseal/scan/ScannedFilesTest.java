package org.cardseal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.cardseal.bytes.Bytes;
import org.cardseal.fixture.CommandRun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other people's tools made. The README beside them says how. */
class ScannedFilesTest {
  private static final Path FILES = Path.of("src/test/resources/files");

  @TempDir Path scratch;

  private String verify(Path file) {
    return CommandRun.of(
            Map.of("HOME", scratch.toString()),
            Clock.systemUTC(),
            "verify",
            "--trust",
            FILES.resolve("signers.pem"),
            "--at",
            "2026-12-25T12:00:00Z",
            "--json",
            file)
        .out();
  }

  private void assertValid(Path file) {
    assertThat(verify(file)).containsPattern("\"status\" ?: ?\"VALID\"");
  }

  @Test
  void certificateWithTwoEntriesIsMalformedThoughItsSealIsGenuine() {
    assertThat(verify(FILES.resolve("two-entries.txt")))
        .containsPattern("\"status\" ?: ?\"MALFORMED\"")
        .containsPattern("\"signature\" ?: ?\"pass\"");
  }

  private static void assertRefused(Path file, String reason) {
    assertThatThrownBy(() -> CodeFiles.read(file))
        .isInstanceOf(UnreadableException.class)
        .hasMessageContaining(reason);
  }

  private static byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(FILES.resolve(name));
  }

  private Path saved(byte[] content) throws IOException {
    return Files.write(scratch.resolve("file"), content);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "inverted.png",
        "transparent-dark.png",
        "transparent-light.png",
        "transparent-palette.png",
        "transparent.gif",
        "grey-alpha-16-bit.png",
        "colour-16-bit.png",
        "one-bit.bmp",
        "cmyk.jpg",
        "ycck.jpg",
        "progressive.jpg",
        "wrong-profile.jpg",
        "cmyk.tif",
        "lossy.webp",
        "lossless.webp",
        "lossy-alpha.webp",
        "lossless-alpha.webp"
      })
  void pictureIsReadWhateverItsFormatAndColours(String name) {
    assertValid(FILES.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "second-page.tif",
        "pages-g3.tif",
        "pages-packbits.tif",
        "pages-lzw.tif",
        "pages-jpeg.tif",
        "pages-deflate-bigtiff.tif"
      })
  void codeOnALaterPageOfATiffIsRead(String name) {
    assertValid(FILES.resolve(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scan-jbig2.pdf",
        "scan-ccitt-g3.pdf",
        "scan-ccitt-g4.pdf",
        "scan-flate.pdf",
        "scan-jpeg.pdf",
        "scan-ycck.pdf",
        "scan-jpeg2000.pdf",
        "scan-layers-stencil.pdf",
        "scan-layers-mask.pdf"
      })
  void scannedPdfIsReadWhateverItsCodec(String name) {
    assertValid(FILES.resolve(name));
  }

  @Test
  void pdfThatOnlyForbidsCopyingAndPrintingIsRead() {
    assertValid(FILES.resolve("owner-password.pdf"));
  }

  @Test
  void pdfWithAByteBeforeItsHeaderIsRead() {
    assertValid(FILES.resolve("leading-bytes.pdf"));
  }

  static Stream<String> preambles() {
    return Stream.of("\ufeff", "Content-Type: application/pdf\r\n\r\n", " ".repeat(1024));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("preambles")
  void upTo1024BytesMayStandBeforeAPdf(String preamble) throws IOException {
    Bytes pdf = Bytes.of(bytes("scan-ccitt-g4.pdf"));
    assertValid(saved(Bytes.utf8(preamble).concat(pdf).toArray()));
  }

  @ParameterizedTest
  @CsvSource({
    "four-cards.jpg, shows 4 different cards",
    "user-password.pdf, 'locked with a password. Open it, and take a screenshot'",
    "photo.heic, HEIC pictures cannot be read. Save it as JPEG",
    "photo.avif, AVIF pictures cannot be read. Save it as JPEG",
    "picture.jp2, JPEG 2000 is read only inside a PDF"
  })
  void fileThatCannotBeJudgedIsRefusedWithAdvice(String name, String reason) {
    assertRefused(FILES.resolve(name), reason);
  }

  @Test
  void svgIsNamedThoughADeclarationComesFirst() throws IOException {
    byte[] svg = "<?xml version=\"1.0\"?>\n<!-- A card -->\n<svg/>".getBytes(UTF_8);
    assertRefused(saved(svg), "SVG pictures cannot be read");
  }

  @ParameterizedTest
  @CsvSource({
    "lossless.webp, WebP",
    "second-page.tif, TIFF",
    "inverted.png, PNG",
    "ycck.jpg, JPEG"
  })
  void pictureThatIsCutShortIsCalledDamaged(String name, String format) throws IOException {
    assertRefused(saved(Arrays.copyOf(bytes(name), 60)), "The " + format + " picture is damaged");
  }

  @Test
  void pdfWhosePictureCannotBeDecodedSaysSo() {
    assertRefused(FILES.resolve("damaged-jpeg2000.pdf"), "A picture in the PDF is damaged");
  }

  @Test
  void maskOfAPdfsPictureIsHeldToTheLimitsOfAPicture() throws IOException {
    Path file = scratch.resolve("file");
    try (PDDocument pdf = Loader.loadPDF(bytes("scan-layers-mask.pdf"))) {
      COSStream mask =
          pdf.getPage(0)
              .getResources()
              .getCOSObject()
              .getCOSDictionary(COSName.XOBJECT)
              .getCOSStream(COSName.B)
              .getCOSStream(COSName.MASK);
      mask.setInt(COSName.WIDTH, 40_001);
      mask.setInt(COSName.HEIGHT, 1);
      pdf.save(file.toFile());
    }
    assertRefused(file, "more than 40000 pixels wide");
  }
}
