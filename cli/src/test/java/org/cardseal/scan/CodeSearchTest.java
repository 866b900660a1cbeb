package org.cardseal.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import boofcv.struct.image.GrayU8;
import com.google.zxing.BarcodeFormat;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.qrcode.QRCodeWriter;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.cardseal.bytes.Bytes;
import org.cardseal.testing.CardCase;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which code is taken from a picture or from pages, however the codes are laid out. */
class CodeSearchTest {
  private static final Bytes LINK = Bytes.utf8("https://cards.example.org/");
  private static final int SIDE = 400;

  @TempDir Path scratch;
  private Bytes card;
  private Bytes otherCard;

  @BeforeEach
  void takeTwoCards() throws IOException {
    card = CardCase.all().get(0).code();
    otherCard = CardCase.all().get(1).code();
  }

  @Test
  void mirroredCodeIsReadInEitherColouring() throws Exception {
    assertThat(CodeFiles.read(png(mirrored(dark(card))))).isEqualTo(card);
    assertThat(CodeFiles.read(png(mirrored(light(card))))).isEqualTo(card);
  }

  @Test
  void linkThatIsEasierToReadDoesNotHideTheCard() throws Exception {
    assertThat(CodeFiles.read(png(row(dark(LINK), light(card))))).isEqualTo(card);
  }

  @Test
  void cardThatIsEasierToReadDoesNotHideAnother() throws Exception {
    assertRefused(png(row(dark(card), light(otherCard))), "shows 2 different cards");
  }

  @Test
  void oneCardShownTwiceIsOneCard() throws Exception {
    assertThat(CodeFiles.read(png(row(dark(card), light(card))))).isEqualTo(card);
  }

  @Test
  void secondReaderAlsoFindsEveryCodeOfARow() throws Exception {
    GrayU8 row = Brightness.of(row(dark(card), dark(LINK), dark(otherCard))).get(0);
    assertThat(new ZxingSearch(row).all())
        .map(text -> Bytes.of(text.getBytes(ISO_8859_1)))
        .containsOnly(card, LINK, otherCard);
  }

  @Test
  void cardsOnDifferentPagesOfATiffGetNoSingleVerdict() throws Exception {
    assertRefused(tiff(List.of(dark(card), dark(otherCard))), "shows 2 different cards");
  }

  @Test
  void twentiethPageOfATiffIsReadAndOneMoreIsRefused() throws Exception {
    List<BufferedImage> pages = new ArrayList<>(Collections.nCopies(19, canvas(8, 8)));
    pages.add(dark(card));
    assertThat(CodeFiles.read(tiff(pages))).isEqualTo(card);
    pages.add(dark(otherCard));
    assertRefused(tiff(pages), "The TIFF has more than 20 pages");
  }

  @Test
  void laterPageOfATiffIsHeldToTheLimitsOfAPicture() throws Exception {
    assertRefused(tiff(List.of(dark(card), canvas(40_001, 1))), "more than 40000 pixels wide");
  }

  @Test
  void tiffWhosePageNamesItselfAsTheNextIsRead() throws Exception {
    Path file = tiff(List.of(dark(card)));
    ByteBuffer tiff = ByteBuffer.wrap(Files.readAllBytes(file));
    tiff.order(tiff.get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int directory = tiff.getInt(4);
    tiff.putInt(directory + 2 + 12 * tiff.getShort(directory), directory);
    assertThat(CodeFiles.read(Files.write(file, tiff.array()))).isEqualTo(card);
  }

  private static void assertRefused(Path file, String reason) {
    assertThatThrownBy(() -> CodeFiles.read(file))
        .isInstanceOf(UnreadableException.class)
        .hasMessageContaining(reason);
  }

  private static BufferedImage dark(Bytes code) throws WriterException {
    return symbol(code, Color.BLACK, Color.WHITE);
  }

  private static BufferedImage light(Bytes code) throws WriterException {
    return symbol(code, Color.WHITE, Color.BLACK);
  }

  private static BufferedImage symbol(Bytes code, Color ink, Color paper) throws WriterException {
    BitMatrix modules =
        new QRCodeWriter()
            .encode(new String(code.toArray(), ISO_8859_1), BarcodeFormat.QR_CODE, SIDE, SIDE);
    BufferedImage picture = canvas(SIDE, SIDE);
    for (int y = 0; y < SIDE; y++) {
      for (int x = 0; x < SIDE; x++) {
        picture.setRGB(x, y, (modules.get(x, y) ? ink : paper).getRGB());
      }
    }
    return picture;
  }

  private static BufferedImage mirrored(BufferedImage symbol) {
    BufferedImage picture = canvas(SIDE, SIDE);
    Graphics2D pen = picture.createGraphics();
    pen.drawImage(symbol, SIDE, 0, -SIDE, SIDE, null);
    pen.dispose();
    return picture;
  }

  private static BufferedImage row(BufferedImage... symbols) {
    BufferedImage picture = canvas(symbols.length * SIDE, SIDE);
    for (int i = 0; i < symbols.length; i++) {
      picture.getRaster().setRect(i * SIDE, 0, symbols[i].getRaster());
    }
    return picture;
  }

  private static BufferedImage canvas(int width, int height) {
    return new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
  }

  private Path png(BufferedImage picture) throws IOException {
    Path file = Files.createTempFile(scratch, "picture", ".png");
    ImageIO.write(picture, "png", file.toFile());
    return file;
  }

  private Path tiff(List<BufferedImage> pages) throws IOException {
    Path file = Files.createTempFile(scratch, "pages", ".tif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (BufferedImage page : pages) {
        writer.writeToSequence(new IIOImage(page, null, null), null);
      }
      writer.endWriteSequence();
    } finally {
      writer.dispose();
    }
    return file;
  }
}
