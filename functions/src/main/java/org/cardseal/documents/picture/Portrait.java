package org.cardseal.documents.picture;

import java.awt.image.BufferedImage;
import java.util.Base64;
import java.util.stream.IntStream;
import org.cardseal.bytes.Bytes;

/**
 * A photograph as it is printed.
 *
 * @param likeness the mean colours of a coarse grid over it, in base64. Programs reduce one picture
 *     to different bytes, and by this a repeated request is recognised all the same.
 */
public record Portrait(Bytes jpeg, String likeness) {
  /** So that some dozens fit one request or reply. */
  public static final int MAX_BYTES = 48 << 10;

  private static final int COLUMNS = 7;
  private static final int ROWS = 9;

  /**
   * Of 255. Scaling and compression move a cell's mean by a few steps, and another face by more.
   */
  private static final int TOLERANCE = 10;

  static Portrait of(BufferedImage picture) {
    return of(picture, Jpeg.within(MAX_BYTES, picture));
  }

  static Portrait of(BufferedImage picture, Bytes jpeg) {
    byte[] means = new byte[3 * COLUMNS * ROWS];
    for (int cell = 0; cell < COLUMNS * ROWS; cell++) {
      int left = cell % COLUMNS * picture.getWidth() / COLUMNS;
      int top = cell / COLUMNS * picture.getHeight() / ROWS;
      int width = picture.getWidth() / COLUMNS;
      int height = picture.getHeight() / ROWS;
      int[] pixels = (int[]) picture.getRaster().getDataElements(left, top, width, height, null);
      for (int channel = 0; channel < 3; channel++) {
        int sum = 0;
        for (int pixel : pixels) {
          sum += (pixel >> (8 * channel)) & 0xff;
        }
        means[3 * cell + channel] = (byte) (sum / pixels.length);
      }
    }
    return new Portrait(jpeg, Base64.getEncoder().encodeToString(means));
  }

  /** Whether two likenesses are of one picture. */
  public static boolean alike(String one, String other) {
    Bytes these = Bytes.of(Base64.getDecoder().decode(one));
    Bytes those = Bytes.of(Base64.getDecoder().decode(other));
    return these.length() == those.length()
        && IntStream.range(0, these.length())
            .allMatch(i -> Math.abs(these.at(i) - those.at(i)) <= TOLERANCE);
  }

  @Override
  public String toString() {
    return "Portrait";
  }
}
