package org.cardseal.documents.qr;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import com.google.zxing.qrcode.encoder.QRCode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.cardseal.bytes.Bytes;
import org.cardseal.platform.ports.Lazy;

/** A QR symbol with its quiet zone, its colour and its printed size. */
public final class QrSymbol {
  /** Annex I 3(a). */
  public static final int QUIET_ZONE = 4;

  /** A row's run of dark modules, counted from the quiet zone's top left corner. */
  public record Run(int x, int y, int length) {}

  /** Encoding takes milliseconds, and a trial of a layout needs only the symbol's size. */
  private final Supplier<ByteMatrix> matrix;

  private final Supplier<List<Run>> runs;
  private final double millimetres;
  private final Ink ink;

  private QrSymbol(Supplier<ByteMatrix> matrix, double millimetres, Ink ink) {
    this.matrix = matrix;
    this.runs = Lazy.of(() -> findRuns(matrix.get()));
    this.millimetres = millimetres;
    this.ink = ink;
  }

  /**
   * Encodes {@code code} as one segment without ECI: alphanumeric if it can be, else bytes.
   *
   * @param millimetres the printed width, with the quiet zone
   */
  public static QrSymbol of(Bytes code, ErrorCorrectionLevel level, double millimetres, Ink ink) {
    return new QrSymbol(Lazy.of(() -> encode(code, level)), millimetres, ink);
  }

  private static ByteMatrix encode(Bytes code, ErrorCorrectionLevel level) {
    try {
      // Latin-1 is ZXing's default and maps bytes to themselves. Naming it would add an ECI header.
      String text = new String(code.toArray(), ISO_8859_1);
      QRCode plain = Encoder.encode(text, level, Map.of(EncodeHintType.QR_MASK_PATTERN, 0));
      return Masking.best(plain);
    } catch (WriterException e) {
      throw new IllegalArgumentException("The code does not fit a QR symbol.", e);
    }
  }

  /** The width in modules, with the quiet zone. */
  public int modules() {
    return matrix.get().getWidth() + 2 * QUIET_ZONE;
  }

  public double millimetres() {
    return millimetres;
  }

  public Ink ink() {
    return ink;
  }

  public List<Run> runs() {
    return runs.get();
  }

  private static List<Run> findRuns(ByteMatrix matrix) {
    List<Run> runs = new ArrayList<>();
    for (int y = 0; y < matrix.getHeight(); y++) {
      int length = 0;
      for (int x = 0; x <= matrix.getWidth(); x++) {
        if (x < matrix.getWidth() && matrix.get(x, y) == 1) {
          length++;
        } else if (length > 0) {
          runs.add(new Run(QUIET_ZONE + x - length, QUIET_ZONE + y, length));
          length = 0;
        }
      }
    }
    return Collections.unmodifiableList(runs);
  }

  /** The files of a credential that is this symbol, which holds {@code code}. */
  public Map<String, Bytes> files(Bytes code) {
    return Map.of("qr.png", png(), "qr.svg", svg(), "qr.bin", code);
  }

  public Bytes png() {
    return Png.of(this);
  }

  public Bytes svg() {
    StringBuilder path = new StringBuilder();
    for (Run run : runs()) {
      path.append('M').append(run.x()).append(' ').append(run.y());
      path.append('h').append(run.length()).append("v1h-").append(run.length()).append('z');
    }
    String size = BigDecimal.valueOf(millimetres).stripTrailingZeros().toPlainString();
    return Bytes.utf8(
        String.format(
            Locale.ROOT,
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="%1$smm" height="%1$smm" \
            viewBox="0 0 %2$d %2$d" shape-rendering="crispEdges" role="img" aria-label="QR code">
            <rect width="%2$d" height="%2$d" fill="#fff"/>
            <path fill="#%3$06x" d="%4$s"/>
            </svg>
            """,
            size,
            modules(),
            ink.rgb(),
            path));
  }
}
