package org.cardseal.page;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The system's Chromium: the one that {@code CARDSEAL_CHROMIUM} names, or else one on the PATH. */
public final class Chromium {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome");

  /**
   * Only ends a test that hangs. The console's retries alone can pause for 25 seconds. Someone who
   * is writing a test can set less with {@code -Dbrowser.seconds}.
   */
  private static final double TIMEOUT_MILLIS = 1000.0 * Integer.getInteger("browser.seconds", 120);

  private static final Playwright PLAYWRIGHT =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));

  static {
    PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLIS);
  }

  /** Started on first use, and ends with the JVM. */
  private static final class Shared {
    static final Browser BROWSER = launch();
  }

  private Chromium() {}

  /** A browser of the caller's own, to be closed, for tests that need other flags. */
  public static Browser launch(String... flags) {
    List<String> all = new ArrayList<>(List.of("--disable-gpu", "--disable-quic"));
    all.addAll(List.of(flags));
    return PLAYWRIGHT
        .chromium()
        .launch(new BrowserType.LaunchOptions().setExecutablePath(executable()).setArgs(all));
  }

  /** As {@link #launch}, with a video file for a camera. It is read anew at each start. */
  public static Browser launchWithCamera(Path video) {
    return launch(
        "--use-fake-device-for-media-stream", "--use-file-for-fake-video-capture=" + video);
  }

  /** Ends every browser, for good. A main method needs this to return; a test must not call it. */
  public static void stop() {
    PLAYWRIGHT.close();
  }

  /** A small phone, in English and in UTC. */
  public static Browser.NewContextOptions phone() {
    return new Browser.NewContextOptions()
        .setViewportSize(360, 740)
        .setLocale("en-GB")
        .setTimezoneId("UTC");
  }

  /** A new {@link #phone} with nothing stored, to be closed. */
  public static BrowserContext device() {
    return device(phone());
  }

  public static BrowserContext device(Browser.NewContextOptions options) {
    return device(Shared.BROWSER, options);
  }

  public static BrowserContext device(Browser browser, Browser.NewContextOptions options) {
    BrowserContext device = browser.newContext(options);
    device.setDefaultTimeout(TIMEOUT_MILLIS);
    return device;
  }

  private static Path executable() {
    String named = System.getenv("CARDSEAL_CHROMIUM");
    if (named != null && !named.isEmpty()) {
      return Path.of(named);
    }
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException("Install Chromium, or set CARDSEAL_CHROMIUM."));
  }
}
