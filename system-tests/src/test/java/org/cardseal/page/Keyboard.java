package org.cardseal.page;

import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Page;
import java.util.List;

/** Goes through a screen with the Tab key. */
public final class Keyboard {
  /** Tab stops at one radio button of a group, and the arrow keys reach the others. */
  private static final String WATCH =
      """
      () => {
        const scope = document.querySelector("dialog[open]") ?? document;
        const controls = scope.querySelectorAll("a[href], button, input, select, textarea, summary");
        const left = new Set([...controls].filter((it) => it.checkVisibility() && !it.disabled));
        const start = document.activeElement;
        const isRadio = (it) => it.type === "radio";
        const note = ({ target }) => {
          const { outlineStyle, boxShadow } = getComputedStyle(target);
          for (const it of outlineStyle === "none" && boxShadow === "none" ? [] : left) {
            if (it === target || (isRadio(it) && isRadio(target) && it.name === target.name)) {
              left.delete(it);
            }
          }
        };
        addEventListener("keyup", note, true);
        const end = () => {
          removeEventListener("keyup", note, true);
          start.focus();
          return [...left].map((it) => it.outerHTML);
        };
        return { left, end };
      }""";

  /** A date field is four stops, and the browser has some of its own. */
  private static final int MOST_STOPS_A_CONTROL = 5;

  private Keyboard() {}

  /** The controls that Tab does not reach, or that do not show it when they have the focus. */
  public static List<?> missed(Page page) {
    JSHandle watch = page.evaluateHandle(WATCH);
    int most = MOST_STOPS_A_CONTROL * left(watch);
    for (int pressed = 0; pressed < most && left(watch) > 0; pressed++) {
      page.keyboard().press("Tab");
    }
    return (List<?>) watch.evaluate("(it) => it.end()");
  }

  private static int left(JSHandle watch) {
    return (int) watch.evaluate("(it) => it.left.size");
  }
}
