package org.cardseal.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import boofcv.abst.fiducial.QrCodeDetector;
import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.factory.fiducial.ConfigQrCode;
import boofcv.factory.fiducial.FactoryFiducial;
import boofcv.struct.image.GrayU8;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.PlanarYUVLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.verify.Formats;

/**
 * Reads QR codes with BoofCV, and then ZXing. Both are told that the content is Latin-1, which maps
 * each byte to itself; left to guess, they would damage a binary code.
 */
final class QrReader {
  /** A picture is halved while it stays above this: both readers do worse on very large modules. */
  private static final int LEAST_SIDE = 300;

  private QrReader() {}

  /** The codes in a picture, from the first way of looking that finds any. */
  static List<Bytes> readAll(BufferedImage picture) {
    GrayU8 gray = gray(picture);
    while (true) {
      List<Bytes> codes = withBoofCv(gray);
      if (codes.isEmpty()) {
        codes = withZxing(gray, DecodeHintType.TRY_HARDER);
      }
      if (codes.isEmpty()) {
        codes = withZxing(gray, DecodeHintType.PURE_BARCODE);
      }
      if (!codes.isEmpty() || Math.min(gray.width, gray.height) < 2 * LEAST_SIDE) {
        return codes;
      }
      GrayU8 half = new GrayU8(gray.width / 2, gray.height / 2);
      AverageDownSampleOps.down(gray, half);
      gray = half;
    }
  }

  /** The one credential among {@code codes}. A verdict on one of several would mislead. */
  static Bytes choose(List<Bytes> codes) throws UnreadableException {
    List<Bytes> credentials =
        codes.stream()
            .filter(code -> Formats.BUILT_IN.recognising(code).isPresent())
            .distinct()
            .toList();
    if (credentials.size() > 1) {
      throw new UnreadableException(
          "The file shows " + credentials.size() + " different cards. Check one at a time.");
    }
    return Stream.concat(credentials.stream(), codes.stream())
        .findFirst()
        .orElseThrow(UnreadableException::noCode);
  }

  private static List<Bytes> withBoofCv(GrayU8 gray) {
    ConfigQrCode config = new ConfigQrCode();
    config.forceEncoding = "ISO8859_1";
    QrCodeDetector<GrayU8> detector = FactoryFiducial.qrcode(config, GrayU8.class);
    try {
      detector.process(gray);
    } catch (RuntimeException tooSmallOrOdd) {
      return List.of();
    }
    return detector.getDetections().stream().map(code -> bytes(code.message)).toList();
  }

  private static List<Bytes> withZxing(GrayU8 gray, DecodeHintType manner) {
    PlanarYUVLuminanceSource source =
        new PlanarYUVLuminanceSource(
            gray.data, gray.width, gray.height, 0, 0, gray.width, gray.height, false);
    Map<DecodeHintType, Object> hints =
        Map.of(manner, true, DecodeHintType.CHARACTER_SET, "ISO-8859-1");
    try {
      return List.of(
          bytes(
              new QRCodeReader()
                  .decode(new BinaryBitmap(new HybridBinarizer(source)), hints)
                  .getText()));
    } catch (ReaderException notFound) {
      return List.of();
    }
  }

  private static Bytes bytes(String latin1) {
    return Bytes.of(latin1.getBytes(ISO_8859_1));
  }

  /** The picture's brightness, as it would look on white paper. */
  private static GrayU8 gray(BufferedImage picture) {
    int width = picture.getWidth();
    GrayU8 gray = new GrayU8(width, picture.getHeight());
    if (picture.getType() == BufferedImage.TYPE_BYTE_GRAY) {
      picture.getRaster().getDataElements(0, 0, width, gray.height, gray.data);
      return gray;
    }
    int[] row = new int[width];
    for (int y = 0; y < gray.height; y++) {
      picture.getRGB(0, y, width, 1, row, 0, width);
      for (int x = 0; x < width; x++) {
        int argb = row[x];
        int light =
            (77 * ((argb >> 16) & 0xff) + 150 * ((argb >> 8) & 0xff) + 29 * (argb & 0xff)) >> 8;
        gray.data[y * width + x] = (byte) (255 - (255 - light) * (argb >>> 24) / 255);
      }
    }
    return gray;
  }
}
