package org.cardseal.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.cardseal.page.CheckPage;
import org.cardseal.page.Chromium;
import org.cardseal.page.StaticHost;
import org.cardseal.trust.Certificates;
import org.cardseal.trust.TrustStore;

/** From the moment that the page takes a camera's frame until it paints the verdict. */
final class FrameTimes {
  private static final int SLOWDOWN = 4;

  /** Scans once, and gives the time in all and the reading worker's part of it; or nothing. */
  private static final String SCAN =
      """
      async () => {
        const { VideoFrame: Frame, MessageChannel: Channel } = window;
        let taken, sent, read;
        window.VideoFrame = function (video) {
          taken = performance.now();
          return new Frame(video);
        };
        window.MessageChannel = function () {
          const channel = new Channel();
          sent = performance.now();
          channel.port1.addEventListener("message", () => read = performance.now());
          return channel;
        };
        document.getElementById("scan").click();
        const shown = await new Promise((done) => {
          setTimeout(done, 4000);
          new MutationObserver(() => requestAnimationFrame(() => done(performance.now())))
            .observe(document.getElementById("verdict"), { attributeFilter: ["data-status"] });
        });
        Object.assign(window, { VideoFrame: Frame, MessageChannel: Channel });
        document.getElementById("stop").click();
        return shown ? [shown - taken, read - sent] : [];
      }""";

  private record Scan(double whole, double reading) {}

  private FrameTimes() {}

  static void measure(Path scratch) throws IOException {
    String data = System.getenv("CARDSEAL_TEST_DATA");
    if (data == null || data.isEmpty()) {
      System.out.println("Frame to verdict: not measured, as CARDSEAL_TEST_DATA is not set.");
      return;
    }
    Path photos = Path.of(data, "cases/photos");
    Path video = scratch.resolve("camera.y4m");
    List<Path> frames;
    try (Stream<Path> files = Files.list(photos)) {
      frames = files.filter(file -> file.toString().endsWith(".jpg")).sorted().toList();
    }
    film(frames.get(0), video);
    TrustStore trust = Certificates.trusting(Files.readString(photos.resolve("trust.pem")));
    try (Browser browser = Chromium.launchWithCamera(video);
        StaticHost host = StaticHost.trusting(trust.signers(), OffsetDateTime.now(ZoneOffset.UTC));
        CheckPage page =
            CheckPage.open(
                browser.newContext(Chromium.phone().setPermissions(List.of("camera"))),
                host.url())) {
      page.awaitInstalled();
      List<Scan> plain = scanEach(page.page(), frames, video, 1);
      List<Scan> slowed = scanEach(page.page(), frames, video, SLOWDOWN);
      double reading = median(plain, Scan::reading);
      Figures.atMost(
          "Frame to verdict, median of " + plain.size() + " read of " + frames.size(),
          median(plain, Scan::whole),
          "ms",
          100,
          "reading alone, " + Math.round(reading) + " ms");
      // Chromium slows the page's own thread but no worker, so the worker's time is multiplied.
      Figures.atMost(
          "The same with the CPU slowed fourfold",
          median(slowed, scan -> scan.whole() - scan.reading()) + SLOWDOWN * reading,
          "ms",
          400,
          "reading alone, reckoned as " + Math.round(SLOWDOWN * reading) + " ms");
    }
  }

  private static List<Scan> scanEach(Page page, List<Path> frames, Path video, int slowdown)
      throws IOException {
    JsonObject throttling = new JsonObject();
    throttling.addProperty("rate", slowdown);
    page.context().newCDPSession(page).send("Emulation.setCPUThrottlingRate", throttling);
    List<Scan> scans = new ArrayList<>();
    for (Path frame : frames) {
      film(frame, video);
      List<?> times = (List<?>) page.evaluate(SCAN);
      if (!times.isEmpty()) {
        scans.add(
            new Scan(((Number) times.get(0)).doubleValue(), ((Number) times.get(1)).doubleValue()));
      }
    }
    return scans;
  }

  /**
   * A raw, grey video of one picture, so that the browser has no decoding to do beside the page.
   */
  private static void film(Path picture, Path video) throws IOException {
    BufferedImage colours = ImageIO.read(picture.toFile());
    int width = colours.getWidth();
    int height = colours.getHeight();
    BufferedImage grey = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    grey.createGraphics().drawImage(colours, 0, 0, null);
    byte[] noColour = new byte[width * height / 2];
    Arrays.fill(noColour, (byte) 128);
    Files.deleteIfExists(video);
    try (OutputStream out = Files.newOutputStream(video)) {
      String header = "YUV4MPEG2 W" + width + " H" + height + " F15:1 Ip A1:1 C420jpeg\nFRAME\n";
      out.write(header.getBytes(US_ASCII));
      out.write((byte[]) grey.getRaster().getDataElements(0, 0, width, height, null));
      out.write(noColour);
    }
  }

  private static double median(List<Scan> scans, ToDoubleFunction<Scan> figure) {
    return Figures.median(scans.stream().mapToDouble(figure).toArray());
  }
}
