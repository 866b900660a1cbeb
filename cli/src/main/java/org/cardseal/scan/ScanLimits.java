package org.cardseal.scan;

/** The limits on pictures and PDFs. Each is checked in the headers, before decoding. */
final class ScanLimits {
  /** One credential's file has a few pages. A whole print run has no single verdict. */
  static final int MAX_PAGES = 20;

  /** A larger picture or page is thinned to this while it is decoded, which bounds the memory. */
  static final long MAX_DECODED_PIXELS = 13_000_000;

  /** Above a 108-megapixel phone's picture. */
  private static final long MAX_PIXELS = 120_000_000;

  /** Above a panorama. Decoders hold whole rows, however few there are. */
  private static final int MAX_SIDE = 40_000;

  private ScanLimits() {}

  /** The whole file is refused, since a page that is not looked at could hold another card. */
  static void requirePages(String format, int pages) throws UnreadableException {
    if (pages > MAX_PAGES) {
      throw new UnreadableException(
          "The "
              + format
              + " has more than "
              + MAX_PAGES
              + " pages. Save the page with the code as a file of its own.");
    }
  }

  static void requireSize(int width, int height) throws UnreadableException {
    if ((long) width * height > MAX_PIXELS) {
      throw new UnreadableException(
          "The picture has more than " + MAX_PIXELS / 1_000_000 + " megapixels.");
    } else if (Math.max(width, height) > MAX_SIDE) {
      throw new UnreadableException(
          "The picture is more than " + MAX_SIDE + " pixels wide or high.");
    }
  }
}
