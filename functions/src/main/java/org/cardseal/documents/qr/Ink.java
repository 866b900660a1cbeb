package org.cardseal.documents.qr;

import org.cardseal.platform.ports.Settings;

/** The colour of a code's dark modules, as 0xRRGGBB. */
public record Ink(int rgb) {
  public static final Ink BLACK = new Ink(0);

  private static final String SETTING = "QR_COLOUR";

  /** Annex I 3(b). */
  private static final double LEAST_CONTRAST = 4;

  /** The cards' colour: {@code CARDSEAL_QR_COLOUR}, by default dark blue. */
  public static Ink ofCards(Settings settings) {
    String text = settings.text(SETTING).orElse("#004494");
    if (!text.matches("#?[0-9A-Fa-f]{6}")) {
      throw Settings.invalid(SETTING, "a colour such as #004494");
    }
    Ink ink = new Ink(Integer.parseInt(text.replace("#", ""), 16));
    if (ink.contrastOnWhite() < LEAST_CONTRAST) {
      throw Settings.invalid(SETTING, "dark enough for a contrast of 4:1 on white");
    }
    return ink;
  }

  /** The contrast ratio as WCAG 2 defines it. */
  private double contrastOnWhite() {
    return 1.05 / (0.2126 * linear(16) + 0.7152 * linear(8) + 0.0722 * linear(0) + 0.05);
  }

  private double linear(int shift) {
    double channel = ((rgb >> shift) & 0xff) / 255.0;
    return channel <= 0.04045 ? channel / 12.92 : Math.pow((channel + 0.055) / 1.055, 2.4);
  }
}
