package org.cardseal.documents.qr;

import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.QRCode;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Gives a symbol the best of its eight masks (ISO/IEC 18004, 7.8). ZXing builds and scores them one
 * by one, which is the slowest step of issuing a card. Here bit k of a module is its colour under
 * mask k, so one pass scores all eight.
 */
final class Masking {
  private static final int MASKS = 8;
  private static final int ALL = 0xff;

  /** Every mask repeats after this many modules. */
  private static final int PERIOD = 12;

  private static final int FORMAT_BITS = 15;
  private static final int FORMAT_GENERATOR = 0x537;

  private final int size;
  private final int[][] rows;

  /** Penalty points, by the set of masks that earned them. */
  private final int[] points = new int[ALL + 1];

  private Masking(int size) {
    this.size = size;
    rows = new int[size][size];
  }

  /** The best form of a symbol that was encoded with mask 0. */
  static ByteMatrix best(QRCode symbol) {
    Masking masking = new Masking(symbol.getMatrix().getWidth());
    masking.spread(symbol);
    masking.flipFormat();
    int mask = masking.choose();
    ByteMatrix best = new ByteMatrix(masking.size, masking.size);
    for (int y = 0; y < masking.size; y++) {
      for (int x = 0; x < masking.size; x++) {
        best.set(x, y, masking.rows[y][x] >> mask & 1);
      }
    }
    return best;
  }

  private void spread(QRCode symbol) {
    int[] changes = new int[PERIOD * PERIOD];
    Arrays.setAll(changes, at -> changeFromMaskZero(at % PERIOD, at / PERIOD));
    boolean[][] fixed = functionPatterns(symbol);
    for (int y = 0; y < size; y++) {
      for (int x = 0; x < size; x++) {
        int change = fixed[y][x] ? 0 : changes[y % PERIOD * PERIOD + x % PERIOD];
        rows[y][x] = (symbol.getMatrix().get(x, y) * ALL) ^ change;
      }
    }
  }

  /** Table 10: a mask inverts the modules for which its term is 0. */
  private static int changeFromMaskZero(int x, int y) {
    int product = x * y % 2 + x * y % 3;
    int[] terms = {
      (x + y) % 2,
      y % 2,
      x % 3,
      (x + y) % 3,
      (y / 2 + x / 3) % 2,
      product,
      product % 2,
      (x * y % 3 + x + y) % 2
    };
    int change = 0;
    for (int mask = 0; mask < MASKS; mask++) {
      change |= (terms[mask] == 0) == (terms[0] == 0) ? 0 : 1 << mask;
    }
    return change;
  }

  /** The modules that no mask touches. They lie alike on both sides of the diagonal. */
  private boolean[][] functionPatterns(QRCode symbol) {
    boolean[][] fixed = new boolean[size][size];
    // The finders with the format beside them, the timing pattern, and the version.
    mark(fixed, 0, 0, 9, 9);
    mark(fixed, size - 8, 0, 8, 9);
    mark(fixed, 0, 6, size, 1);
    if (symbol.getVersion().getVersionNumber() >= 7) {
      mark(fixed, size - 11, 0, 3, 6);
    }
    int[] centres = symbol.getVersion().getAlignmentPatternCenters();
    for (int x : centres) {
      for (int y : centres) {
        boolean onFinder = Math.min(x, y) == 6 && (x == y || Math.max(x, y) == size - 7);
        if (!onFinder) {
          mark(fixed, x - 2, y - 2, 5, 5);
        }
      }
    }
    return fixed;
  }

  private static void mark(boolean[][] fixed, int left, int top, int width, int height) {
    for (int y = top; y < top + height; y++) {
      for (int x = left; x < left + width; x++) {
        fixed[y][x] = true;
        fixed[x][y] = true;
      }
    }
  }

  /** The format's BCH code is linear (7.9.1), so each mask flips the bits of its own code word. */
  private void flipFormat() {
    for (int mask = 1; mask < MASKS; mask++) {
      int remainder = mask;
      for (int i = 0; i < 10; i++) {
        remainder = (remainder << 1) ^ ((remainder >> 9) * FORMAT_GENERATOR);
      }
      int word = mask << 10 | remainder;
      for (int bit = 0; bit < FORMAT_BITS; bit++) {
        int flip = (word >> bit & 1) << mask;
        if (bit < 8) {
          rows[bit < 6 ? bit : bit + 1][8] ^= flip;
          rows[8][size - 1 - bit] ^= flip;
        } else {
          rows[8][bit == 8 ? 7 : 14 - bit] ^= flip;
          rows[size - FORMAT_BITS + bit][8] ^= flip;
        }
      }
    }
  }

  /** The first mask with the fewest points of table 11. */
  private int choose() {
    int[] dark = new int[ALL + 1];
    int[] column = new int[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        column[j] = rows[j][i];
        dark[column[j]]++;
      }
      scoreLine(rows[i]);
      scoreLine(column);
      if (i > 0) {
        scoreBlocks(rows[i - 1], rows[i]);
      }
    }
    int area = size * size;
    int[] totals = new int[MASKS];
    Arrays.setAll(
        totals, mask -> sum(points, mask) + Math.abs(2 * sum(dark, mask) - area) * 10 / area * 10);
    return IntStream.range(0, MASKS).reduce((a, b) -> totals[b] < totals[a] ? b : a).orElseThrow();
  }

  /** Runs of five or more, and what looks like a finder beside four light modules. */
  private void scoreLine(int[] line) {
    int before = 0;
    for (int i = 0; i + 5 <= size; i++) {
      int run =
          ALL
              & (~any(line, i, 5)
                  | (line[i] & line[i + 1] & line[i + 2] & line[i + 3] & line[i + 4]));
      points[run] += 1;
      points[run & ~before] += 2;
      before = run;
    }
    for (int i = 0; i + 7 <= size; i++) {
      int finder =
          line[i]
              & ~line[i + 1]
              & line[i + 2]
              & line[i + 3]
              & line[i + 4]
              & ~line[i + 5]
              & line[i + 6];
      if (finder != 0) {
        points[finder & ~(any(line, i - 4, 4) & any(line, i + 7, 4))] += 40;
      }
    }
  }

  private void scoreBlocks(int[] upper, int[] lower) {
    for (int x = 1; x < size; x++) {
      int corner = upper[x];
      points[ALL & ~((corner ^ upper[x - 1]) | (corner ^ lower[x]) | (corner ^ lower[x - 1]))] += 3;
    }
  }

  /**
   * The masks under which a stretch has a dark module. One that leaves the symbol counts as dark.
   */
  private static int any(int[] line, int from, int length) {
    if (from < 0 || from + length > line.length) {
      return ALL;
    }
    int dark = 0;
    for (int i = from; i < from + length; i++) {
      dark |= line[i];
    }
    return dark;
  }

  private static int sum(int[] bySet, int mask) {
    int sum = 0;
    for (int set = 0; set <= ALL; set++) {
      sum += (set >> mask & 1) * bySet[set];
    }
    return sum;
  }
}
