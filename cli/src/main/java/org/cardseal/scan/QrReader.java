package org.cardseal.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import boofcv.abst.fiducial.QrCodeDetector;
import boofcv.alg.fiducial.qrcode.QrCode;
import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.factory.fiducial.ConfigQrCode;
import boofcv.factory.fiducial.FactoryFiducial;
import boofcv.struct.image.GrayU8;
import java.awt.image.BufferedImage;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.cardseal.bytes.Bytes;
import org.cardseal.verify.Formats;

/**
 * Reads QR codes with BoofCV and ZXing. Both are told that the content is Latin-1, which maps each
 * byte to itself; left to guess, they would damage a binary code. Both read mirrored codes.
 */
final class QrReader {
  /** A picture is halved while it stays above this: both readers do worse on very large modules. */
  private static final int LEAST_SIDE = 300;

  /** A credential that covers this share of a picture leaves no room for one of a like size. */
  private static final double FILLING = 0.5;

  private final Set<Bytes> codes = new LinkedHashSet<>();

  private QrReader() {}

  /**
   * The codes in a picture. The search goes on after a find, because a code that is easy to read
   * may stand beside another card's that is not.
   */
  static List<Bytes> readAll(BufferedImage picture) {
    QrReader reader = new QrReader();
    reader.search(Brightness.of(picture));
    return List.copyOf(reader.codes);
  }

  /** The one credential among {@code codes}. A verdict on one of several would mislead. */
  static Bytes choose(List<Bytes> codes) throws UnreadableException {
    List<Bytes> credentials = codes.stream().filter(QrReader::isCredential).distinct().toList();
    if (credentials.size() > 1) {
      throw new UnreadableException(
          "The file shows " + credentials.size() + " different cards. Check one at a time.");
    }
    return Stream.concat(credentials.stream(), codes.stream())
        .findFirst()
        .orElseThrow(UnreadableException::noCode);
  }

  static boolean isCredential(Bytes code) {
    return Formats.BUILT_IN.recognising(code).isPresent();
  }

  private void search(List<GrayU8> views) {
    for (GrayU8 view : views) {
      GrayU8 gray = view;
      while (!isBlank(gray)) {
        // Dark on light, then light on dark.
        for (int turn = 0; turn < 2; turn++) {
          if (withBoofCv(gray) > FILLING) {
            return;
          }
          withZxing(gray);
          invert(gray);
        }
        if (Math.min(gray.width, gray.height) < 2 * LEAST_SIDE) {
          break;
        }
        GrayU8 half = new GrayU8(gray.width / 2, gray.height / 2);
        AverageDownSampleOps.down(gray, half);
        gray = half;
      }
    }
  }

  /** Returns the share of the picture that the largest credential covers. */
  private double withBoofCv(GrayU8 gray) {
    ConfigQrCode config = new ConfigQrCode();
    config.forceEncoding = "ISO8859_1";
    QrCodeDetector<GrayU8> detector = FactoryFiducial.qrcode(config, GrayU8.class);
    try {
      detector.process(gray);
    } catch (RuntimeException tooSmallOrOdd) {
      return 0;
    }
    double largest = 0;
    for (QrCode code : detector.getDetections()) {
      if (isCredential(add(code.message))) {
        largest = Math.max(largest, code.bounds.areaSimple());
      }
    }
    return largest / gray.data.length;
  }

  private void withZxing(GrayU8 gray) {
    ZxingSearch search = new ZxingSearch(gray);
    search.all().forEach(this::add);
    if (codes.stream().noneMatch(QrReader::isCredential)) {
      search.single().forEach(this::add);
    }
  }

  private Bytes add(String latin1) {
    Bytes code = Bytes.of(latin1.getBytes(ISO_8859_1));
    codes.add(code);
    return code;
  }

  private static boolean isBlank(GrayU8 gray) {
    for (byte pixel : gray.data) {
      if (pixel != gray.data[0]) {
        return false;
      }
    }
    return true;
  }

  private static void invert(GrayU8 gray) {
    for (int i = 0; i < gray.data.length; i++) {
      gray.data[i] = (byte) ~gray.data[i];
    }
  }
}
