package org.cardseal.story;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.cardseal.bytes.Bytes;
import org.cardseal.bytes.Zlib;
import org.cardseal.client.ApiClient;
import org.cardseal.contract.Races;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Jar;
import org.cardseal.fixture.ServerProcess;
import org.cardseal.fixture.TestAuthority;
import org.cardseal.testing.CardCase;
import org.cardseal.testing.TestData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each stated limit, met or passed by the packaged command in a heap of 256 MB, or 512 for tables.
 */
class LimitsIT {
  private static final String HEAP = "-Xmx256m";

  @TempDir Path scratch;

  static Stream<Arguments> files() {
    return Stream.of(
        file("larger than 50 MB", () -> new byte[(50 << 20) + 1]),
        file("more than 120 megapixels", () -> blackPng(30_000, 30_000)),
        file("No QR code was found", () -> blackPng(12_000, 10_000)),
        file("No QR code was found", () -> blackPng(1, 1)),
        file("pixels wide", () -> blackPng(100_000_000, 1)),
        file("more than 20 pages", () -> pdf(5000, PDRectangle.A4, 0)),
        file("No QR code was found", () -> pdf(1, new PDRectangle(1e6f, 1e6f), 0)),
        file("more than 120 megapixels", () -> pdf(1, PDRectangle.A4, 30_000)),
        file(
            "inflates to more than 8192",
            () -> Bytes.utf8("ED1:MDOC:").concat(Bytes.of(zeros(900_000_000))).toArray()),
        file(
            "nested more than 16",
            () ->
                Bytes.utf8("EP1:MDOC:")
                    .concat(Zlib.deflate(TestData.hex("81".repeat(8000))))
                    .toArray()),
        file("4296 characters", () -> ("HC1:" + "0".repeat(40_000_000)).getBytes(US_ASCII)),
        file("zip is larger than", () -> zip(2_000_000_000)),
        file("32768 bytes", () -> zip(900_000_000)));
  }

  private static Arguments file(String reason, Callable<byte[]> content) {
    return Arguments.of(reason, content);
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("files")
  void verifyGivesAVerdict(String reason, Callable<byte[]> content) throws Exception {
    Path trust = Files.writeString(scratch.resolve("trust.pem"), CardCase.trustPem());
    Path file = Files.write(scratch.resolve("file"), content.call());
    CommandRun run =
        Jar.run(scratch, List.of(HEAP), "verify", "--trust", trust, file, file, file, file);
    assertThat(run.err()).isEmpty();
    assertThat(run.out().lines().filter(line -> !line.startsWith("  Warning:")))
        .hasSize(4)
        .allSatisfy(line -> assertThat(line).contains(reason));
    assertThat(run.exitCode()).isEqualTo(1);
  }

  @Test
  void serverRefusesManyOversizedBodiesAtOnceAndServesOn() throws Exception {
    Path data = scratch.resolve("data");
    try (ServerProcess server = ServerProcess.start(scratch, "serve", data, HEAP)) {
      ApiClient api = new ApiClient(server.url(), Files.readString(data.resolve("admin.token")));
      Bytes body = Bytes.of(new byte[6 << 20]);
      for (String path : List.of("/v1/cards", "/v1/cards/batch", "/v1/tables")) {
        assertThat(Races.run(32, client -> api.send("POST", path, body).status()))
            .containsOnly(413);
      }
      assertThat(api.get("/trust/list.cose").status()).isEqualTo(200);
    }
  }

  /** Each table takes some 15 MB. Tables of 1.9 MB in 512 MB show the same, in half a minute. */
  @Test
  void twelveTablesThatTogetherExceedTheHeapAreAllReadInTurn() throws Exception {
    Path data = scratch.resolve("data");
    try (ServerProcess server = ServerProcess.start(scratch, "serve", data, "-Xmx128m")) {
      ApiClient api = new ApiClient(server.url(), Files.readString(data.resolve("admin.token")));
      Bytes table =
          Bytes.utf8(
              IntStream.range(0, 9_000)
                  .mapToObj("HU%07d,Minta,Példa,2031-12-30\n"::formatted)
                  .collect(Collectors.joining("", "serial,givenName,familyName,expires\n", "")));
      Map<String, Object> request = Map.of("type", "disability", "data", table);
      assertThat(Races.run(12, client -> api.post("/v1/tables", request).status()))
          .containsOnly(200);
      assertThat(server.log()).content().doesNotContain("OutOfMemoryError");
    }
  }

  static Stream<Arguments> tables() {
    String header = "serial,givenName,familyName,expires\n";
    return Stream.of(
        file(
            "200,?000 rows",
            () -> (header + "1,A,B,2031-12-30\n".repeat(1_500_000)).getBytes(UTF_8)),
        file("larger than", () -> new byte[(32 << 20) + 1]),
        file("(?i)line", () -> (header + ",".repeat(30_000_000)).getBytes(UTF_8)),
        file("(?i)nest|JSON", () -> ("[{\"a\":" + "[".repeat(1_000_000)).getBytes(UTF_8)),
        file("(?i)workbook|MB", () -> zip(2_000_000_000)));
  }

  @ParameterizedTest(name = "{index}: {0}")
  @MethodSource("tables")
  void issueRefusesATableInOneSentence(String cause, Callable<byte[]> content) throws Exception {
    Path file = Files.write(scratch.resolve("table"), content.call());
    try (TestAuthority authority = new TestAuthority(scratch)) {
      Files.writeString(scratch.resolve("data/server.url"), authority.url());
      CommandRun run =
          Jar.run(
              scratch,
              List.of("-Xmx512m"),
              "issue",
              "disability",
              file,
              "--out",
              "out",
              "--data",
              "data");
      assertThat(run.err()).containsPattern(cause).hasLineCount(1).doesNotContain("java.");
      assertThat(run.exitCode()).isPositive();
    }
  }

  /** A zlib stream of zeros. */
  private static byte[] zeros(long count) throws IOException {
    ByteArrayOutputStream compressed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(compressed)) {
      writeZeros(out, count);
    }
    return compressed.toByteArray();
  }

  private static void writeZeros(OutputStream out, long count) throws IOException {
    byte[] block = new byte[1 << 20];
    for (long left = count; left > 0; left -= block.length) {
      out.write(block, 0, (int) Math.min(left, block.length));
    }
  }

  private static byte[] zip(long firstFileBytes) throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(zipped)) {
      zip.putNextEntry(new ZipEntry("D001.bin"));
      writeZeros(zip, firstFileBytes);
    }
    return zipped.toByteArray();
  }

  /** In 8-bit RGBA, which takes the most memory. */
  private static byte[] blackPng(int width, int height) throws IOException {
    long rows = Math.min(height * (1 + 4L * width), 500_000_000);
    byte[] header =
        ByteBuffer.allocate(13).putInt(width).putInt(height).put((byte) 8).put((byte) 6).array();
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    png.writeBytes(TestData.hex("89504e470d0a1a0a").toArray());
    for (Map.Entry<String, byte[]> chunk :
        List.of(
            Map.entry("IHDR", header),
            Map.entry("IDAT", zeros(rows)),
            Map.entry("IEND", new byte[0]))) {
      byte[] named = Bytes.utf8(chunk.getKey()).concat(Bytes.of(chunk.getValue())).toArray();
      CRC32 checksum = new CRC32();
      checksum.update(named);
      png.writeBytes(
          ByteBuffer.allocate(named.length + 8)
              .putInt(named.length - 4)
              .put(named)
              .putInt((int) checksum.getValue())
              .array());
    }
    return png.toByteArray();
  }

  private static byte[] pdf(int pages, PDRectangle size, int pictureSide) throws IOException {
    try (PDDocument document = new PDDocument()) {
      for (int page = 0; page < pages; page++) {
        document.addPage(new PDPage(size));
      }
      if (pictureSide > 0) {
        InputStream pixels = new ByteArrayInputStream(zeros((long) pictureSide * pictureSide));
        PDImageXObject picture =
            new PDImageXObject(
                document,
                pixels,
                COSName.FLATE_DECODE,
                pictureSide,
                pictureSide,
                8,
                PDDeviceGray.INSTANCE);
        try (PDPageContentStream content = new PDPageContentStream(document, document.getPage(0))) {
          content.drawImage(picture, 0, 0, 500, 500);
        }
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      document.save(out);
      return out.toByteArray();
    }
  }
}
