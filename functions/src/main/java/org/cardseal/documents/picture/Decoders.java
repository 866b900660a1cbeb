package org.cardseal.documents.picture;

import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;

/**
 * Finds ImageIO's decoders. Left alone, ImageIO loads every plugin at its first use, which a PNG
 * does not need. Its registry is not safe for threads, so each list is made once, by a class's
 * initialiser, and the registry is only read afterwards.
 */
public final class Decoders {
  private static final List<ImageReaderSpi> BUILT_IN =
      registered(ClassLoader.getPlatformClassLoader()).stream()
          .filter(decoder -> decoder.getClass().getModule().equals(ImageIO.class.getModule()))
          .toList();

  private static final class Plugins {
    /** The JPEG 2000 plugin brings along older copies of Java's own decoders. */
    private static final String DUPLICATES = "com.github.jaiimageio.impl.";

    static final List<ImageReaderSpi> ALL =
        registered(Decoders.class.getClassLoader()).stream()
            .filter(decoder -> !decoder.getClass().getModule().equals(ImageIO.class.getModule()))
            .filter(decoder -> !decoder.getClass().getName().startsWith(DUPLICATES))
            .toList();
  }

  private Decoders() {}

  /** Java's own decoders. */
  public static List<ImageReaderSpi> builtIn() {
    return BUILT_IN;
  }

  /** The plugins' decoders. From the first call on, PDFBox finds them too. */
  public static List<ImageReaderSpi> plugins() {
    return Plugins.ALL;
  }

  /** Registers the plugins that {@code loader} sees, and returns all decoders known by then. */
  private static List<ImageReaderSpi> registered(ClassLoader loader) {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      // ImageIO would otherwise copy the pictures of a PDF into temporary files.
      ImageIO.setUseCache(false);
      ImageIO.scanForPlugins();
      List<ImageReaderSpi> decoders = new ArrayList<>();
      IIORegistry.getDefaultInstance()
          .getServiceProviders(ImageReaderSpi.class, true)
          .forEachRemaining(decoders::add);
      return decoders;
    } finally {
      thread.setContextClassLoader(usual);
    }
  }
}
