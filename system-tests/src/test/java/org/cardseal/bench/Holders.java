package org.cardseal.bench;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cardseal.documents.picture.DrawnPortrait;

/** A table of specimen cards, and a photograph for each. */
final class Holders {
  private static final int WIDTH = 600;
  private static final int HEIGHT = 800;

  private Holders() {}

  static Path writeTable(Path file, int cards) throws IOException {
    LocalDate expiry = LocalDate.now(ZoneOffset.UTC).plusYears(2);
    Stream<String> rows =
        IntStream.range(0, cards)
            .mapToObj(i -> "S-%d,Győző,Példa %1$d,%s,1980-04-03".formatted(i, expiry));
    return Files.write(
        file,
        Stream.concat(Stream.of("serial,givenName,familyName,expires,dateOfBirth"), rows).toList());
  }

  /**
   * Each is the drawn portrait with grain of its own, so that it compresses as a photograph does.
   */
  static void writePhotos(Path folder, int cards) throws IOException {
    BufferedImage portrait = ImageIO.read(new ByteArrayInputStream(DrawnPortrait.jpeg().toArray()));
    BufferedImage photo = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    photo.createGraphics().drawImage(portrait, 0, 0, WIDTH, HEIGHT, null);
    byte[] samples = ((DataBufferByte) photo.getRaster().getDataBuffer()).getData();
    byte[] clean = samples.clone();
    SplittableRandom grain = new SplittableRandom(1);
    for (int card = 0; card < cards; card++) {
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (byte) Math.max(0, Math.min(255, (clean[i] & 0xff) + grain.nextInt(-20, 21)));
      }
      try (OutputStream out = Files.newOutputStream(folder.resolve("S-" + card + ".jpg"))) {
        ImageIO.write(photo, "jpeg", out);
      }
    }
  }
}
