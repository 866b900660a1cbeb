package org.cardseal.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.cardseal.documents.picture.DrawnPortrait;
import org.cardseal.fixture.CommandRun;
import org.cardseal.fixture.Jar;
import org.cardseal.fixture.ServerProcess;

/** A table and photographs to one PDF, by the command and the server, each in a heap of 512 MB. */
public final class PrintBenchmark {
  private static final String HEAP = "-Xmx512m";
  private static final int CARDS = 1000;

  private static final int PHOTO_WIDTH = 600;

  private static final int PHOTO_HEIGHT = 800;

  private PrintBenchmark() {}

  public static void main(String[] arguments) throws Exception {
    Figures.inScratchFolder(
        scratch -> {
          double without = run(Files.createDirectory(scratch.resolve("without")), false);
          Path folder = Files.createDirectory(scratch.resolve("with"));
          writePhotos(Files.createDirectory(folder.resolve("photos")));
          double with = run(folder, true);
          long bytes = Files.size(folder.resolve("out/disability-card-pages.pdf"));
          Figures.atMost(
              "1,000 cards with photographs, as one PDF",
              with,
              "s",
              60,
              "without photographs, %.1f s. The PDF has %d MB.".formatted(without, bytes >> 20));
        });
  }

  private static double run(Path folder, boolean withPhotos) throws Exception {
    LocalDate expiry = LocalDate.now(ZoneOffset.UTC).plusYears(2);
    Stream<String> rows =
        IntStream.range(0, CARDS)
            .mapToObj(i -> "S-%d,Győző,Példa %1$d,%s,1980-04-03".formatted(i, expiry));
    Files.write(
        folder.resolve("cards.csv"),
        Stream.concat(Stream.of("serial,givenName,familyName,expires,dateOfBirth"), rows).toList());
    Object[] command =
        ("issue disability cards.csv --out out --pdf" + (withPhotos ? " --photos photos" : ""))
            .split(" ", -1);
    double seconds;
    try (ServerProcess unused =
        ServerProcess.start(folder, "serve", folder.resolve("data"), HEAP)) {
      seconds =
          Figures.seconds(
              () -> {
                CommandRun run = Jar.run(folder, List.of(HEAP), command);
                return assertThat(run.exitCode()).as(run.err()).isZero();
              });
    }
    try (PDDocument pdf =
        Loader.loadPDF(folder.resolve("out/disability-card-pages.pdf").toFile())) {
      assertThat(pdf.getNumberOfPages()).isEqualTo(2 * CARDS);
    }
    return seconds;
  }

  /** The drawn portrait with a camera's grain, so that it compresses as a photograph does. */
  private static void writePhotos(Path folder) throws IOException {
    BufferedImage portrait = ImageIO.read(new ByteArrayInputStream(DrawnPortrait.jpeg().toArray()));
    BufferedImage photo =
        new BufferedImage(PHOTO_WIDTH, PHOTO_HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    byte[] samples = ((DataBufferByte) photo.getRaster().getDataBuffer()).getData();
    SplittableRandom grain = new SplittableRandom(1);
    for (int card = 0; card < CARDS; card++) {
      photo.createGraphics().drawImage(portrait, 0, 0, PHOTO_WIDTH, PHOTO_HEIGHT, null);
      for (int i = 0; i < samples.length; i++) {
        samples[i] =
            (byte) Math.max(0, Math.min(255, (samples[i] & 0xff) + grain.nextInt(-20, 21)));
      }
      ImageIO.write(photo, "jpeg", folder.resolve("S-" + card + ".jpg").toFile());
    }
  }
}
