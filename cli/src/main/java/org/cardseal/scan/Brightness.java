package org.cardseal.scan;

import boofcv.struct.image.GrayU8;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.util.Arrays;
import java.util.List;

/** Turns a picture of any colour model into shades of grey. */
final class Brightness {
  private Brightness() {}

  /**
   * The picture as it looks on white. If it is transparent anywhere, also as it looks on black,
   * since a code made for a dark screen has white modules and no background.
   */
  static List<GrayU8> of(BufferedImage picture) {
    int width = picture.getWidth();
    int height = picture.getHeight();
    GrayU8 onWhite = new GrayU8(width, height);
    if (picture.getType() == BufferedImage.TYPE_BYTE_GRAY) {
      picture.getRaster().getDataElements(0, 0, width, height, onWhite.data);
      return List.of(onWhite);
    }
    GrayU8 onBlack = picture.getColorModel().hasAlpha() ? new GrayU8(width, height) : onWhite;
    boolean plain = hasPlainSamples(picture);
    int[] samples = new int[width * picture.getRaster().getNumBands()];
    int[] row = new int[width];
    for (int y = 0; y < height; y++) {
      if (plain) {
        readSamples(picture, y, samples, row);
      } else {
        picture.getRGB(0, y, width, 1, row, 0, width);
      }
      for (int x = 0; x < width; x++) {
        int argb = row[x];
        int alpha = argb >>> 24;
        int light =
            (77 * ((argb >> 16) & 0xff) + 150 * ((argb >> 8) & 0xff) + 29 * (argb & 0xff)) >> 8;
        int own = alpha == 255 ? light : light * alpha / 255;
        onBlack.data[y * width + x] = (byte) own;
        onWhite.data[y * width + x] = (byte) (own + 255 - alpha);
      }
    }
    return Arrays.equals(onWhite.data, onBlack.data) ? List.of(onWhite) : List.of(onWhite, onBlack);
  }

  /** Such samples are read as they stand. Through a colour profile, a page would take a minute. */
  private static boolean hasPlainSamples(BufferedImage picture) {
    ColorModel model = picture.getColorModel();
    int space = model.getColorSpace().getType();
    int type = model.getTransferType();
    return model instanceof ComponentColorModel
        && !model.isAlphaPremultiplied()
        && (type == DataBuffer.TYPE_BYTE || type == DataBuffer.TYPE_USHORT)
        && model.getComponentSize(0) >= 8
        && (space == ColorSpace.TYPE_GRAY
            || space == ColorSpace.TYPE_RGB
            || space == ColorSpace.TYPE_CMYK);
  }

  /** Fills {@code row} as {@link BufferedImage#getRGB} would, but for the colour profile. */
  private static void readSamples(BufferedImage picture, int y, int[] samples, int[] row) {
    Raster raster = picture.getRaster();
    ColorModel model = picture.getColorModel();
    int bands = raster.getNumBands();
    int colours = model.getNumColorComponents();
    int shift = model.getComponentSize(0) - 8;
    boolean hasAlpha = model.hasAlpha();
    raster.getPixels(0, y, row.length, 1, samples);
    for (int x = 0, at = 0; x < row.length; x++, at += bands) {
      int rgb = 0;
      for (int channel = 0; channel < 3; channel++) {
        int level = samples[colours == 1 ? at : at + channel] >> shift;
        if (colours == 4) {
          level = (255 - level) * (255 - (samples[at + 3] >> shift)) / 255;
        }
        rgb = (rgb << 8) | level;
      }
      row[x] = ((hasAlpha ? samples[at + colours] >> shift : 255) << 24) | rgb;
    }
  }
}
