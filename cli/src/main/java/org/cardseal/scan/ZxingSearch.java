package org.cardseal.scan;

import boofcv.struct.image.GrayU8;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.DecodeHintType;
import com.google.zxing.FormatException;
import com.google.zxing.NotFoundException;
import com.google.zxing.PlanarYUVLuminanceSource;
import com.google.zxing.ReaderException;
import com.google.zxing.ResultPoint;
import com.google.zxing.ResultPointCallback;
import com.google.zxing.common.BitMatrix;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.multi.qrcode.detector.MultiFinderPatternFinder;
import com.google.zxing.qrcode.QRCodeReader;
import com.google.zxing.qrcode.decoder.Decoder;
import com.google.zxing.qrcode.detector.Detector;
import com.google.zxing.qrcode.detector.FinderPatternInfo;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** ZXing's ways of finding dark codes in one picture. Each gives their content as Latin-1. */
final class ZxingSearch {
  /**
   * A code has three corner marks, and ZXing weighs every three that it sees. A patterned picture
   * would keep it busy for minutes, so such a one is left to the other ways.
   */
  private static final int MAX_MARKS = 300;

  /** Above the ways in which the marks of a sheet of ten cards can be taken for a code's. */
  private static final int MAX_ATTEMPTS = 200;

  private final BinaryBitmap bitmap;

  ZxingSearch(GrayU8 gray) {
    bitmap =
        new BinaryBitmap(
            new HybridBinarizer(
                new PlanarYUVLuminanceSource(
                    gray.data, gray.width, gray.height, 0, 0, gray.width, gray.height, false)));
  }

  /** Every code that is seen more or less from the front. */
  List<String> all() {
    Map<DecodeHintType, Object> hints = hints(DecodeHintType.TRY_HARDER);
    BitMatrix pixels;
    FinderPatternInfo[] candidates;
    try {
      pixels = bitmap.getBlackMatrix();
      candidates = new MultiFinderPatternFinder(pixels, new MarkCounter()).findMulti(hints);
    } catch (NotFoundException | TooManyMarks nothingToTry) {
      return List.of();
    }
    List<String> codes = new ArrayList<>();
    for (int i = 0; i < Math.min(candidates.length, MAX_ATTEMPTS); i++) {
      try {
        codes.add(
            new Decoder().decode(new Sampler(pixels).modules(candidates[i]), hints).getText());
      } catch (ReaderException notACode) {
        // These marks belong to different codes, or to none.
      }
    }
    return codes;
  }

  /** A code that is alone. It may be more slanted, or cropped to its very edge. */
  List<String> single() {
    for (DecodeHintType manner : List.of(DecodeHintType.TRY_HARDER, DecodeHintType.PURE_BARCODE)) {
      try {
        return List.of(new QRCodeReader().decode(bitmap, hints(manner)).getText());
      } catch (ReaderException notFound) {
        // The next manner may find it.
      }
    }
    return List.of();
  }

  private static Map<DecodeHintType, Object> hints(DecodeHintType manner) {
    return Map.of(manner, true, DecodeHintType.CHARACTER_SET, "ISO-8859-1");
  }

  private static final class TooManyMarks extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final class MarkCounter implements ResultPointCallback {
    private int marks;

    @Override
    public void foundPossibleResultPoint(ResultPoint mark) {
      if (++marks > MAX_MARKS) {
        throw new TooManyMarks();
      }
    }
  }

  /** Reaches the step of ZXing's detector that follows finding the marks. */
  private static final class Sampler extends Detector {
    Sampler(BitMatrix pixels) {
      super(pixels);
    }

    BitMatrix modules(FinderPatternInfo marks) throws NotFoundException, FormatException {
      return processFinderPatternInfo(marks).getBits();
    }
  }
}
