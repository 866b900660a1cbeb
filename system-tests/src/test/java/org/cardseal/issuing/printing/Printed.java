package org.cardseal.issuing.printing;

import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.pdf.Box;
import org.cardseal.documents.qr.Ink;
import org.cardseal.documents.qr.QrSymbol;

/** One page of a PDF as a printer would put it out at 300 dpi. Lengths are millimetres. */
public record Printed(double width, double height, BufferedImage picture, String text) {
  private static final int DPI = 300;
  private static final double PIXEL = 25.4 / DPI;

  public static List<Printed> pages(Bytes pdf) throws IOException {
    List<Printed> pages = new ArrayList<>();
    try (PDDocument document = Loader.loadPDF(pdf.toArray())) {
      PDFTextStripper text = new PDFTextStripper();
      for (int i = 0; i < document.getNumberOfPages(); i++) {
        PDRectangle size = document.getPage(i).getMediaBox();
        text.setStartPage(i + 1);
        text.setEndPage(i + 1);
        pages.add(
            new Printed(
                size.getWidth() * 25.4 / 72,
                size.getHeight() * 25.4 / 72,
                new PDFRenderer(document).renderImageWithDPI(i, DPI),
                text.getText(document)));
      }
    }
    return pages;
  }

  public Path save(Path png) throws IOException {
    ImageIO.write(picture, "png", png.toFile());
    return png;
  }

  public int colourAt(double x, double y) {
    return picture.getRGB((int) (x / PIXEL), (int) (y / PIXEL)) & 0xffffff;
  }

  /** Measures the page's one blue symbol, which holds {@code code}, with its quiet zone. */
  public Box symbol(Bytes code) {
    int left = Integer.MAX_VALUE;
    int top = Integer.MAX_VALUE;
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        int rgb = picture.getRGB(x, y);
        int red = rgb >> 16 & 0xff;
        // A pixel that the ink covers by half or more.
        if (red < 128 && (rgb & 0xff) - red > 60) {
          left = Math.min(left, x);
          top = Math.min(top, y);
          right = Math.max(right, x + 1);
          bottom = Math.max(bottom, y + 1);
        }
      }
    }
    int modules = QrSymbol.of(code, ErrorCorrectionLevel.M, 1, Ink.BLACK).modules();
    double quiet = (right - left) * PIXEL / (modules - 8) * 4;
    // The renderer drops a part of a pixel at the page's foot, and not at its head.
    return new Box(
        left * PIXEL - quiet,
        top * PIXEL - quiet,
        (right - left) * PIXEL + 2 * quiet,
        (bottom - top) * PIXEL + 2 * quiet);
  }
}
