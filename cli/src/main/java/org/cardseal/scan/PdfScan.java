package org.cardseal.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.OperatorName;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import org.cardseal.bytes.Bytes;
import org.cardseal.documents.picture.Decoders;
import org.jspecify.annotations.Nullable;

/** Reads the credential in a PDF, by looking at its pages. */
final class PdfScan {
  /** Four pixels for the smallest module that the law allows. */
  private static final double DOTS_AN_INCH = 400;

  private static final List<String> DRAWING_A_PICTURE =
      List.of(OperatorName.DRAW_OBJECT, OperatorName.BEGIN_INLINE_IMAGE);

  private PdfScan() {}

  static Bytes read(Bytes file) throws UnreadableException {
    try (PDDocument document = Loader.loadPDF(file.toArray())) {
      ScanLimits.requirePages("PDF", document.getNumberOfPages());
      BoundedRenderer renderer = new BoundedRenderer(document);
      renderer.setSubsamplingAllowed(true);
      List<Bytes> codes = new ArrayList<>();
      for (int page = 0; page < document.getNumberOfPages(); page++) {
        float scale = scale(document.getPage(page).getCropBox());
        codes.addAll(QrReader.readAll(renderer.renderImage(page, scale, ImageType.GRAY)));
        if (renderer.refusal != null) {
          throw renderer.refusal;
        }
      }
      if (renderer.damage != null && codes.stream().noneMatch(QrReader::isCredential)) {
        throw new UnreadableException(
            "A picture in the PDF is damaged, or in a form that cannot be read."
                + " Take a screenshot of the code.",
            renderer.damage);
      }
      return QrReader.choose(codes);
    } catch (InvalidPasswordException e) {
      throw new UnreadableException(
          "The PDF is locked with a password. Open it, and take a screenshot of the code.", e);
    } catch (IOException | RuntimeException e) {
      throw new UnreadableException("The PDF is damaged.", e);
    }
  }

  private static float scale(PDRectangle page) {
    double area = (double) page.getWidth() * page.getHeight();
    return (float) Math.min(DOTS_AN_INCH / 72, Math.sqrt(ScanLimits.MAX_DECODED_PIXELS / area));
  }

  /**
   * Holds a page's pictures to the limits of a picture file, before any is decoded. Faults are kept
   * rather than thrown: PDFBox would log them, and go on.
   */
  private static final class BoundedRenderer extends PDFRenderer {
    @Nullable UnreadableException refusal;
    @Nullable IOException damage;

    BoundedRenderer(PDDocument document) {
      super(document);
    }

    @Override
    protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
      return new PageDrawer(parameters) {
        @Override
        protected void processOperator(Operator operator, List<COSBase> operands)
            throws IOException {
          if (DRAWING_A_PICTURE.contains(operator.getName())) {
            // PDFBox is about to ask ImageIO for a decoder.
            Decoders.plugins();
          }
          super.processOperator(operator, operands);
        }

        @Override
        public void drawImage(PDImage picture) throws IOException {
          try {
            COSDictionary entries = picture.getCOSObject();
            requireSize(entries);
            requireSize(entries.getDictionaryObject(COSName.MASK));
            requireSize(entries.getDictionaryObject(COSName.SMASK));
            super.drawImage(picture);
          } catch (UnreadableException e) {
            refusal = e;
          }
        }

        @Override
        protected void operatorException(Operator operator, List<COSBase> operands, IOException e)
            throws IOException {
          if (operator.getName().equals(OperatorName.DRAW_OBJECT)) {
            damage = e;
          }
          super.operatorException(operator, operands, e);
        }
      };
    }

    /** Reads the dictionary, since PDFBox decodes a JPEG 2000 picture when asked for its size. */
    private static void requireSize(@Nullable COSBase picture) throws UnreadableException {
      if (picture instanceof COSDictionary entries) {
        ScanLimits.requireSize(
            entries.getInt(COSName.WIDTH, COSName.W, 0),
            entries.getInt(COSName.HEIGHT, COSName.H, 0));
      }
    }
  }
}
