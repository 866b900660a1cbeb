package org.cardseal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.RescaleOp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.card.Card;
import org.cardseal.credential.Status;
import org.cardseal.testing.TestData;
import org.cardseal.testing.VehicleCards;
import org.cardseal.time.Day;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.TrustStore;
import org.cardseal.vehicle.ChipFiles;
import org.cardseal.verify.Verdict;
import org.cardseal.verify.Verifier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be given to the page, and how. */
@Tag("browser")
class InputIT {
  private static final String TRANSFER =
      """
      ([kind, base64, type]) => {
        const data = new DataTransfer();
        const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
        if (type === "text/plain") data.setData(type, atob(base64));
        // As from a word processor, which adds a picture of the text that it copies.
        data.items.add(new File([bytes], "image", { type: type.replace("text/plain", "image/png") }));
        document.body.dispatchEvent(kind === "drop"
          ? new DragEvent(kind, { dataTransfer: data, bubbles: true })
          : new ClipboardEvent(kind, { clipboardData: data, bubbles: true }));
      }""";

  private static Town town;
  private static CheckPage page;
  private static Bytes code;

  @BeforeAll
  static void open() throws IOException {
    town = new Town();
    page = town.open();
    code = town.code(town.inForce);
  }

  @AfterAll
  static void close() {
    town.close();
    page.close();
  }

  @Test
  void atLeast39Of40PhoneFramesAreRead() throws IOException {
    Path photos = TestData.external("cases/photos");
    TrustStore trust = Certificates.trusting(Files.readString(photos.resolve("trust.pem")));
    JsonNode codes = new ObjectMapper().readTree(photos.resolve("codes.json").toFile());
    int read = 0;
    try (StaticHost host = StaticHost.trusting(trust.signers(), Town.NOW);
        CheckPage phone = CheckPage.open(host.url(), Town.NOW)) {
      for (Map.Entry<String, JsonNode> photo : codes.properties()) {
        Status status = phone.check(photos.resolve(photo.getKey()));
        if (status != Status.UNREADABLE) {
          byte[] inPhoto = TestData.hex(photo.getValue().asText()).toArray();
          Verdict expected = Verifier.create(trust).verify(inPhoto, Town.NOW);
          assertThat(status).isEqualTo(expected.status());
          assertThat(phone.text("#claims")).contains((String) expected.claims().get("serial"));
          read++;
        }
      }
    }
    System.out.println("The page read " + read + " of " + codes.size() + " phone frames.");
    assertThat(codes).hasSize(40);
    assertThat(read).isGreaterThanOrEqualTo(39);
  }

  @Test
  void smallTiltedCodeInALargePhotographIsRead() {
    BufferedImage photo = Pictures.blank(4000, 3000);
    Graphics2D pen = photo.createGraphics();
    pen.rotate(0.4, 2500, 1000);
    pen.drawImage(Pictures.symbol(code, 4), 2500, 1000, null);
    assertThat(page.check("photo.jpg", Pictures.jpeg(photo))).isEqualTo(Status.VALID);
  }

  @Test
  void tinyInvertedAndTransparentPicturesAreRead() {
    assertThat(page.check("tiny.png", Pictures.png(Pictures.symbol(code, 1))))
        .isEqualTo(Status.VALID);

    BufferedImage symbol = Pictures.symbol(code, 6);
    BufferedImage inverted = new RescaleOp(-1, 255, null).filter(symbol, null);
    assertThat(page.check("dark.png", Pictures.png(inverted))).isEqualTo(Status.VALID);

    int side = symbol.getWidth();
    BufferedImage clear = new BufferedImage(side, side, BufferedImage.TYPE_INT_ARGB);
    for (int i = 0; i < side * side; i++) {
      clear.setRGB(i % side, i / side, symbol.getRGB(i % side, i / side) == -1 ? 0 : 0xff000000);
    }
    assertThat(page.check("clear.png", Pictures.png(clear))).isEqualTo(Status.VALID);
  }

  @Test
  void drawingIsRead() {
    BufferedImage modules = Pictures.symbol(code, 1);
    int side = modules.getWidth();
    String squares =
        IntStream.range(0, side * side)
            .filter(i -> modules.getRGB(i % side, i / side) != -1)
            .mapToObj(i -> "M" + i % side + " " + i / side + "h1v1h-1z")
            .collect(Collectors.joining());
    String svg =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d'><path d='%s'/></svg>"
            .formatted(side, side, squares);
    assertThat(page.check("code.svg", Bytes.utf8(svg))).isEqualTo(Status.VALID);
  }

  @Test
  void validCardSaysWhatItsSealDoesNotCover() {
    String notice = "The seal does not cover the photograph, the date of birth or the letter “A”.";
    town.check(page, town.inForce);
    assertThat(page.text("#advice")).endsWith(notice);
    assertThat(page.text("#announcer")).contains(notice);
    town.check(page, town.revoked);
    assertThat(page.text()).doesNotContain("does not cover");
  }

  @Test
  void pictureCanBeDroppedOrPastedAndTextPasted() {
    transfer("drop", Pictures.png(Pictures.symbol(town.code(town.revoked), 4)), "image/png");
    assertThat(page.status()).isEqualTo(Status.REVOKED);
    transfer("paste", Pictures.png(Pictures.symbol(code, 4)), "image/png");
    assertThat(page.status()).isEqualTo(Status.VALID);
    transfer("paste", Bytes.utf8("HC1:NOT A CERTIFICATE"), "text/plain");
    assertThat(page.status()).isEqualTo(Status.MALFORMED);
  }

  @Test
  void copyThatWasDamagedIsNotHeldAgainstTheCardButAPrintedCodeIs() {
    Bytes mangled = Bytes.utf8(new String(code.toArray(), UTF_8));
    assertThat(page.check("card.txt", mangled)).isEqualTo(Status.MALFORMED);
    assertThat(page.text()).contains("Cannot tell", "The original may be genuine", "Scan the code");
    assertThat(page.checkPictureOf(code.slice(0, 200))).isEqualTo(Status.MALFORMED);
    assertThat(page.text("#answer")).isEqualTo("Not valid");
  }

  @Test
  void documentOrZipOfPicturesOfAnySizeGetsAdviceAndNoVerdict() {
    Bytes picture = Pictures.png(Pictures.symbol(code, 4));
    List<Bytes> files =
        List.of(
            VehicleCards.zip(
                Map.of("word/document.xml", Bytes.utf8("<w/>"), "word/media/a.png", picture)),
            ChipFiles.pack(Map.of("card.pdf", Bytes.utf8("%PDF-1.7"), "card.png", picture)),
            ChipFiles.pack(Map.of("photo.jpg", Bytes.of(new byte[3 << 20]))),
            TestData.hex("d0cf11e0a1b11ae1"));
    for (Bytes file : files) {
      assertThat(page.check("file", file)).isIn(Status.UNSUPPORTED, Status.UNREADABLE);
      assertThat(page.text()).contains("Cannot tell", "Save a document as a PDF, or unpack a zip");
      assertThat(page.text("#verdict")).doesNotContain("Vehicle");
    }
  }

  @Test
  void inputWithoutACodeSaysWhy(@TempDir Path folder) throws IOException {
    Bytes blank = Pictures.png(Pictures.blank(500, 500));
    assertUnreadable(page.check("blank.png", blank), "No QR code was found");
    assertUnreadable(page.check("cut.png", blank.slice(0, 20)), "cannot be opened");
    assertUnreadable(page.check("empty.bin", Bytes.EMPTY), "cannot be opened");

    assertUnreadable(page.check("film.bin", Bytes.of(new byte[(1 << 20) + 1])), "not a picture");
    Path huge =
        Files.write(folder.resolve("huge.png"), Arrays.copyOf(blank.toArray(), (50 << 20) + 1));
    assertUnreadable(page.check(huge), "too large");
    Path first = Files.write(folder.resolve("a.bin"), code.toArray());
    Path second = Files.write(folder.resolve("b.bin"), code.toArray());
    assertUnreadable(page.check(first, second), "Choose one file");
  }

  @Test
  void cardIsValidThroughItsLastDayInTheDevicesTimeZone() {
    Card card = new Card("LAST-DAY", town.rid(), "Minta", "Példa", new Day(2027, 6, 15));
    OffsetDateTime midnight = OffsetDateTime.of(2027, 6, 16, 0, 0, 0, 0, ZoneOffset.ofHours(3));
    try (CheckPage helsinki =
        CheckPage.open(
            Chromium.device(Chromium.phone().setTimezoneId("Europe/Helsinki")),
            town.host.url(),
            midnight.minusSeconds(1))) {
      assertThat(town.check(helsinki, card)).isEqualTo(Status.VALID);
      helsinki.setClock(midnight);
      assertThat(town.check(helsinki, card)).isEqualTo(Status.EXPIRED);
      assertThat(helsinki.text("#verdict")).contains("Not valid", "expired on 15 June 2027");
    }
  }

  private static void transfer(String kind, Bytes content, String type) {
    String base64 = Base64.getEncoder().encodeToString(content.toArray());
    page.page().evaluate(TRANSFER, List.of(kind, base64, type));
  }

  private static void assertUnreadable(Status status, String why) {
    assertThat(status).isEqualTo(Status.UNREADABLE);
    assertThat(page.text("#verdict")).contains("Cannot tell", why);
  }
}
