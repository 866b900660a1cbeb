package org.cardseal.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.cardseal.bytes.Bytes;
import org.cardseal.page.Axe;
import org.cardseal.page.Chromium;
import org.cardseal.page.Keyboard;
import org.cardseal.page.Looks;

/** Someone at the console, who finds controls by what they say. */
final class Clerk implements AutoCloseable {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 700;

  final Page page;

  private final BrowserContext browser;
  private final List<String> faults = new ArrayList<>();

  Clerk(String baseUrl) {
    this(Chromium.device(desk()), baseUrl);
  }

  Clerk(BrowserContext browser, String baseUrl) {
    this(browser, baseUrl, "Sign in");
  }

  Clerk(BrowserContext browser, String baseUrl, String firstHeading) {
    this.browser = browser;
    page = browser.newPage();
    page.onPageError(faults::add);
    page.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            faults.add(message.text());
          }
        });
    page.navigate(baseUrl + "console");
    sees(firstHeading);
  }

  static Browser.NewContextOptions desk() {
    return Chromium.phone().setViewportSize(WIDTH, HEIGHT);
  }

  Clerk signsIn(String token) {
    return types("Your access token", token).presses("Sign in").sees("What do you want to do?");
  }

  /** Waits for the screen with this heading, and for its work to end. */
  Clerk sees(String heading) {
    page.getByRole(AriaRole.HEADING, new Page.GetByRoleOptions().setName(heading).setExact(true))
        .waitFor();
    page.waitForSelector("main:not([aria-busy])");
    return this;
  }

  Clerk follows(String link) {
    page.getByRole(AriaRole.LINK, new Page.GetByRoleOptions().setName(link)).first().click();
    page.waitForSelector("main:not([aria-busy])");
    return this;
  }

  Clerk presses(String button) {
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button)).first().click();
    return this;
  }

  Clerk goesBack() {
    page.goBack();
    return this;
  }

  Clerk types(String label, String text) {
    control(label).fill(text);
    return this;
  }

  /** Presses keys in a control, which may leave it with what it cannot give as its value. */
  Clerk keysIn(String label, String keys) {
    control(label).pressSequentially(keys);
    return this;
  }

  Clerk chooses(String label, String option) {
    control(label).selectOption(option);
    return this;
  }

  Clerk unfolds(String summary) {
    page.getByText(summary).filter(new Locator.FilterOptions().setVisible(true)).click();
    return this;
  }

  Clerk ticks(String label) {
    control(label).check();
    return this;
  }

  Clerk picks(String label, byte[] file) {
    return picks(label, "file.csv", Bytes.of(file));
  }

  Clerk picks(String label, String name, Bytes file) {
    control(label).setInputFiles(new FilePayload(name, "application/octet-stream", file.toArray()));
    page.waitForSelector("main:not([aria-busy])");
    return this;
  }

  Bytes downloads(String button) throws IOException {
    Path file = page.waitForDownload(() -> presses(button)).path();
    page.waitForSelector("main:not([aria-busy])");
    return Bytes.of(Files.readAllBytes(file));
  }

  /** The lines of a downloaded table, which must say that it is in UTF-8. */
  List<String> downloadsLines(String button) throws IOException {
    String table = new String(downloads(button).toArray(), UTF_8);
    assertThat(table).startsWith("\ufeff");
    return table.substring(1).lines().toList();
  }

  /** Has a table of disability cards checked. */
  Clerk checksSpreadsheet(String table) {
    follows("All tasks").follows("from a spreadsheet");
    picks("Your spreadsheet", table.getBytes(UTF_8)).presses("Check the spreadsheet");
    return sees("Check what was understood");
  }

  /** The server goes on doing what these URLs ask, but only the first replies arrive. */
  Clerk losesRepliesAfter(int arriving, String urls) {
    AtomicInteger left = new AtomicInteger(arriving);
    page.route(
        urls,
        route -> {
          if (left.getAndDecrement() > 0) {
            route.resume();
          } else {
            loseTheReply(route);
          }
        });
    return this;
  }

  Clerk losesOneReply(String urls) {
    page.route(urls, Clerk::loseTheReply, new Page.RouteOptions().setTimes(1));
    return this;
  }

  private static void loseTheReply(Route route) {
    route.fetch();
    route.abort();
  }

  Clerk finds(String serial) {
    follows("All tasks").follows("Find a card").types("Serial number", serial);
    return presses("Find the card");
  }

  String reads() {
    page.waitForSelector("main:not([aria-busy])");
    return page.locator("main").innerText();
  }

  /** Holds the screen to WCAG, wide, narrow and by keyboard, and leaves pictures of it. */
  Clerk inspects(String state) {
    page.waitForSelector("main:not([aria-busy])");
    Axe.violations(page).forEach(violation -> faults.add(state + ": " + violation));
    usesTheKeyboard(state);
    Path picture = Path.of("target/screenshots", "console-" + state + ".png");
    page.screenshot(new Page.ScreenshotOptions().setFullPage(true).setPath(picture));
    try {
      Looks.inspect(page, "console-" + state);
    } catch (AssertionError fault) {
      // Reported at the end, so that one run shows the faults of every screen.
      faults.add(fault.getMessage());
    }
    page.setViewportSize(WIDTH, HEIGHT);
    return this;
  }

  /** The quick part of {@link #inspects}: the keyboard, and the width of a small phone. */
  void fits(String state) {
    page.waitForSelector("main:not([aria-busy])");
    usesTheKeyboard(state);
    page.setViewportSize(320, HEIGHT);
    Looks.stickingOut(page).forEach(part -> faults.add(state + ": too wide: " + part));
    page.setViewportSize(WIDTH, HEIGHT);
  }

  private void usesTheKeyboard(String state) {
    Keyboard.missed(page).forEach(control -> faults.add(state + ": Tab misses " + control));
  }

  @Override
  public void close() {
    browser.close();
    assertThat(faults).isEmpty();
  }

  Locator control(String label) {
    return page.getByLabel(label).filter(new Locator.FilterOptions().setVisible(true)).first();
  }
}
