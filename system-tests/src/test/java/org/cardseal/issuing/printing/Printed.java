package org.cardseal.issuing.printing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.NotFoundException;
import com.google.zxing.RGBLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.ResultPoint;
import com.google.zxing.common.DecoderResult;
import com.google.zxing.common.DetectorResult;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.multi.qrcode.detector.MultiDetector;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.color.SetNonStrokingColor;
import org.apache.pdfbox.contentstream.operator.color.SetNonStrokingColorSpace;
import org.apache.pdfbox.contentstream.operator.color.SetNonStrokingDeviceCMYKColor;
import org.apache.pdfbox.contentstream.operator.color.SetNonStrokingDeviceRGBColor;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Box;

/**
 * One page of a PDF as a printer would put it out at 300 dpi. Lengths are millimetres.
 *
 * @param letters each letter as it is drawn
 * @param photos where each picture lies
 */
public record Printed(
    double width,
    double height,
    BufferedImage picture,
    String text,
    List<Letter> letters,
    List<Box> photos) {
  private static final int DPI = 300;
  private static final double PIXEL = 25.4 / DPI;
  private static final double POINT = 25.4 / 72;

  /** The box stands on the baseline, and has no height. */
  public record Letter(String text, Box box, float points, List<Float> colour) {}

  /** A QR code that was read from the picture, and where it lies with its quiet zone. */
  public record Symbol(Bytes code, Box box) {}

  private static final class Reader extends PDFTextStripper {
    final List<Letter> letters = new ArrayList<>();
    final List<Box> photos = new ArrayList<>();

    Reader() {
      addOperator(new SetNonStrokingColorSpace(this));
      addOperator(new SetNonStrokingColor(this));
      addOperator(new SetNonStrokingDeviceRGBColor(this));
      addOperator(new SetNonStrokingDeviceCMYKColor(this));
    }

    @Override
    protected void processTextPosition(TextPosition at) {
      Box box = new Box(at.getX() * POINT, at.getY() * POINT, at.getWidth() * POINT, 0);
      float[] colour = getGraphicsState().getNonStrokingColor().getComponents();
      letters.add(
          new Letter(
              at.getUnicode(),
              box,
              at.getFontSize(),
              IntStream.range(0, colour.length).mapToObj(i -> colour[i]).toList()));
      super.processTextPosition(at);
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
      if (operator.getName().equals("Do")
          && getResources().isImageXObject((COSName) operands.get(0))) {
        Matrix at = getGraphicsState().getCurrentTransformationMatrix();
        double top =
            getCurrentPage().getMediaBox().getHeight() - at.getTranslateY() - at.getScaleY();
        photos.add(
            new Box(
                at.getTranslateX() * POINT,
                top * POINT,
                at.getScaleX() * POINT,
                at.getScaleY() * POINT));
      }
      super.processOperator(operator, operands);
    }
  }

  public static List<Printed> pages(Bytes pdf) throws IOException {
    List<Printed> pages = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(pdf.toArray())) {
      for (int i = 0; i < document.getNumberOfPages(); i++) {
        PDRectangle size = document.getPage(i).getMediaBox();
        Reader reader = new Reader();
        reader.setStartPage(i + 1);
        reader.setEndPage(i + 1);
        pages.add(
            new Printed(
                size.getWidth() * POINT,
                size.getHeight() * POINT,
                new PDFRenderer(document).renderImageWithDPI(i, DPI),
                reader.getText(document),
                reader.letters,
                reader.photos));
      }
    }
    return pages;
  }

  public Path save(Path png) throws IOException {
    Files.createDirectories(png.toAbsolutePath().getParent());
    ImageIO.write(picture, "png", png.toFile());
    return png;
  }

  /** Its text without any spaces, so that line breaks do not count. */
  public String solidText() {
    return letters.stream().map(Letter::text).collect(Collectors.joining()).replace(" ", "");
  }

  /** The letters of the first {@code word} that is drawn. */
  public List<Letter> word(String word) {
    int at =
        Collections.indexOfSubList(
            letters.stream().map(Letter::text).toList(), List.of(word.split("")));
    assertThat(at).as("%s in %s", word, text).isNotNegative();
    return letters.subList(at, at + word.length());
  }

  public int colourAt(double x, double y) {
    return picture.getRGB((int) (x / PIXEL), (int) (y / PIXEL)) & 0xffffff;
  }

  /** The page's one photograph, as it comes out. */
  public BufferedImage photo() {
    assertThat(photos).hasSize(1);
    Box box = photos.get(0);
    return picture.getSubimage(
        (int) (box.x() / PIXEL),
        (int) (box.y() / PIXEL),
        (int) (box.width() / PIXEL),
        (int) (box.height() / PIXEL));
  }

  /** Where the page's one symbol lies, which must hold {@code code}. */
  public Box symbol(Bytes code) {
    Symbol symbol = symbol();
    assertThat(symbol.code()).isEqualTo(code);
    return symbol.box();
  }

  /** Reads the page's one symbol. */
  public Symbol symbol() {
    int[] pixels =
        picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
    BinaryBitmap bitmap =
        new BinaryBitmap(
            new HybridBinarizer(
                new RGBLuminanceSource(picture.getWidth(), picture.getHeight(), pixels)));
    try {
      for (DetectorResult found :
          new MultiDetector(bitmap.getBlackMatrix())
              .detectMulti(Map.of(DecodeHintType.TRY_HARDER, true))) {
        Optional<Symbol> symbol = read(found);
        if (symbol.isPresent()) {
          return symbol.get();
        }
      }
    } catch (NotFoundException none) {
      throw new AssertionError("The page has no symbol.", none);
    }
    throw new AssertionError("The page's symbol cannot be read.");
  }

  /** The centre of a corner mark is 3.5 modules from the symbol's edge, and 7.5 from its zone's. */
  private static Optional<Symbol> read(DetectorResult found) {
    ResultPoint[] marks = found.getPoints();
    int modules = found.getBits().getWidth();
    double across = (marks[2].getX() - marks[1].getX()) * PIXEL / (modules - 7);
    double down = (marks[0].getY() - marks[1].getY()) * PIXEL / (modules - 7);
    Box box =
        new Box(
            marks[1].getX() * PIXEL - 7.5 * across,
            marks[1].getY() * PIXEL - 7.5 * down,
            (modules + 8) * across,
            (modules + 8) * down);
    try {
      DecoderResult content = new com.google.zxing.qrcode.decoder.Decoder().decode(found.getBits());
      return Optional.of(new Symbol(Bytes.of(content.getByteSegments().get(0)), box));
    } catch (ReaderException notASymbol) {
      return Optional.empty();
    }
  }
}
