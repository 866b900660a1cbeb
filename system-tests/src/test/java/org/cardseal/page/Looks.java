package org.cardseal.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.ForcedColors;
import com.microsoft.playwright.options.ScreenshotAnimations;
import java.nio.file.Path;
import java.util.List;

/** Holds one state of the page to WCAG at 320 px, and leaves pictures in target/screenshots. */
public final class Looks {
  /** Long text scrolls inside an input by design. An input that is too wide shows in its parent. */
  private static final String STICKING_OUT =
      """
      () => [...document.querySelectorAll("html, header *, main *")]
        .filter((node) => node.checkVisibility() && !node.closest(".unseen, h1, input, select, svg"))
        .filter((node) => node.scrollWidth > node.clientWidth + 1 && node.clientWidth > 0)
        .map((node) => `${node.tagName}#${node.id}.${node.className}`)""";

  private Looks() {}

  /** In light, dark and forced colours, and with text at 200%. */
  public static void inspect(CheckPage page, String state) {
    inspect(page.page(), state);
  }

  public static void inspect(Page page, String state) {
    page.setViewportSize(320, 640);
    look(page, state, ColorScheme.DARK, ForcedColors.NONE, "dark");
    look(page, state, ColorScheme.LIGHT, ForcedColors.ACTIVE, "forced");
    look(page, state, ColorScheme.LIGHT, ForcedColors.NONE, "light");
    withLargeText(page, () -> assertFits(page, state + " with large text"));
    // Taking a picture undoes the browser's text size, so the page's own stands in for it.
    page.evaluate("document.documentElement.style.fontSize = '200%'");
    picture(page, state + "-large");
    page.evaluate("document.documentElement.removeAttribute('style')");
  }

  /** Runs {@code action} with the browser's text size set to 200%. */
  static void withLargeText(Page page, Runnable action) {
    CDPSession session = page.context().newCDPSession(page);
    setTextSize(session, 32);
    assertThat(page.evaluate("getComputedStyle(document.body).fontSize")).isEqualTo("38px");
    action.run();
    assertThat(page.evaluate("getComputedStyle(document.body).fontSize")).isEqualTo("38px");
    setTextSize(session, 16);
    // The session ends with the page. Detaching any session removes a virtual authenticator.
  }

  /** Nothing is cut off, and nothing needs scrolling sideways. */
  static void assertFits(Page page, String state) {
    assertThat(stickingOut(page)).as("too wide in %s", state).isEmpty();
  }

  public static List<?> stickingOut(Page page) {
    return (List<?>) page.evaluate(STICKING_OUT);
  }

  private static void look(
      Page page, String state, ColorScheme scheme, ForcedColors forced, String name) {
    page.emulateMedia(
        new Page.EmulateMediaOptions().setColorScheme(scheme).setForcedColors(forced));
    picture(page, state + "-" + name);
    assertThat(Axe.violations(page)).as("%s in %s colours", state, name).isEmpty();
    assertFits(page, state);
  }

  private static void picture(Page page, String name) {
    // A tall window, so that the sticky button hides nothing.
    page.setViewportSize(320, (int) page.evaluate("document.documentElement.scrollHeight"));
    page.screenshot(
        new Page.ScreenshotOptions()
            .setAnimations(ScreenshotAnimations.DISABLED)
            .setPath(Path.of("target/screenshots", name + ".png")));
    page.setViewportSize(320, 640);
  }

  private static void setTextSize(CDPSession session, int pixels) {
    String sizes = "{\"fontSizes\": {\"standard\": " + pixels + "}}";
    session.send("Page.setFontSizes", JsonParser.parseString(sizes).getAsJsonObject());
  }
}
