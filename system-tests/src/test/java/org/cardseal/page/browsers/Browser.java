package org.cardseal.page.browsers;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.cardseal.bytes.Bytes;

/** One browser window. Elements are named by CSS selectors, and must already be in the page. */
interface Browser {
  /** Goes to {@code url}, and returns once it has loaded. */
  void load(String url);

  /** The value of a JavaScript expression, awaited if it is a promise. Undefined becomes null. */
  JsonNode evaluate(String expression);

  /** Scrolls to an element, and clicks it with the mouse. */
  void click(String selector);

  /** Gives a file to a file input, as its dialog would. */
  void choose(String selector, Path file);

  /** The window's content, as a PNG. */
  Bytes screenshot();
}
