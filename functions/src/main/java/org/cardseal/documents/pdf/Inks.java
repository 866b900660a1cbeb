package org.cardseal.documents.pdf;

import java.util.List;
import java.util.Map;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceCMYK;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;

/** A PDF's colours: RGB for an office, and CMYK for a press. */
public final class Inks {
  /** The cards' dark blue. */
  public static final int BLUE = 0x004494;

  /** The cards' second colour. */
  public static final int YELLOW = 0xffed00;

  public static final int WHITE = 0xffffff;

  private static final Map<Integer, List<Float>> PRESCRIBED =
      Map.of(BLUE, List.of(1f, 0.9f, 0.1f, 0f), YELLOW, List.of(0f, 0.07f, 1f, 0f));

  private final boolean press;
  private final Artworks artwork;

  Inks(boolean press, Artworks artwork) {
    this.press = press;
    this.artwork = artwork;
  }

  boolean forPress() {
    return press;
  }

  /**
   * A colour that a designer gave in CMYK keeps those values. Black and grey take black ink only.
   */
  PDColor of(int rgb) {
    float[] light = {(rgb >> 16 & 0xff) / 255f, (rgb >> 8 & 0xff) / 255f, (rgb & 0xff) / 255f};
    if (!press) {
      return new PDColor(light, PDDeviceRGB.INSTANCE);
    }
    float bright = Math.max(light[0], Math.max(light[1], light[2]));
    float[] inks = {0, 0, 0, 1 - bright};
    List<Float> given = artwork.cmyk(rgb).orElse(PRESCRIBED.get(rgb));
    for (int i = 0; i < inks.length; i++) {
      if (given != null) {
        inks[i] = given.get(i);
      } else if (i < light.length && bright > 0) {
        inks[i] = 1 - light[i] / bright;
      }
    }
    return new PDColor(inks, PDDeviceCMYK.INSTANCE);
  }
}
